import type { ComponentProps, ReactNode } from "react";

export function Checkbox({ label, ...rest }: ComponentProps<"input"> & { label: string }): ReactNode {
  return (
    <label className="flex w-fit cursor-pointer items-center gap-2">
      <input type="checkbox" className="size-3.5 accent-accent" {...rest} />
      {label}
    </label>
  );
}
