import type { ReactNode } from "react";

export function WirePanel({
  title,
  header,
  children,
}: {
  title: string;
  header?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title} className="@container flex h-[44%] shrink-0 flex-col border-t">
      <div className="flex h-10 shrink-0 items-center gap-2 border-b bg-sunken pr-2 pl-4">
        <h2 className="text-xs font-semibold">{title}</h2>
        {header}
      </div>
      {children}
    </section>
  );
}
