import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { CONTROL } from "./input";

export interface Option<Value extends string = string> {
  value: Value;
  label: string;
}

type SelectProps<Value extends string> = Omit<ComponentProps<"select">, "onChange" | "value"> & {
  options: readonly Option<Value>[];
  value?: Value;
  onChange?: (value: Value) => void;
};

/** The browser's own select: it has type-ahead, works on phones and weighs nothing. Outside a Field, give it an `aria-label`. */
export function Select<Value extends string>({ options, onChange, className, ...rest }: SelectProps<Value>): ReactNode {
  return (
    <span className={clsx("relative inline-flex min-w-0 items-center", className)}>
      <select
        onChange={(event) => onChange?.(event.target.value as Value)}
        className={clsx(CONTROL, "h-8 w-full cursor-pointer appearance-none truncate pr-7 pl-2.5")}
        {...rest}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown className="pointer-events-none absolute right-2 size-3.5 text-faint" />
    </span>
  );
}
