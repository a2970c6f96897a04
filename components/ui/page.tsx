import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

// A page is a PageHeader, perhaps a Toolbar, then a PageBody or a DataTable. The shell stacks them in a column.

interface PageHeaderProps {
  title: ReactNode;
  parent?: { label: string; href: string };
  actions?: ReactNode;
  /** Badges or controls beside the title. */
  children?: ReactNode;
}

export function PageHeader({ title, parent, actions, children }: PageHeaderProps): ReactNode {
  return (
    <header className="flex min-h-12 shrink-0 flex-wrap items-center gap-x-2 gap-y-2 sm:gap-x-3 border-b px-4 py-2">
      <div className="flex max-w-full min-w-0 items-center gap-1.5 text-base">
        {parent && (
          <>
            <Link href={parent.href} className="text-muted hover:text-ink">
              {parent.label}
            </Link>
            <ChevronRight className="size-3.5 shrink-0 text-faint" />
          </>
        )}
        <h1 className="max-w-xl truncate font-semibold">{title}</h1>
      </div>
      {children}
      {actions && <div className="ml-auto flex items-center gap-2">{actions}</div>}
    </header>
  );
}

export function Toolbar({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="flex shrink-0 items-center gap-2 border-b px-4 py-2 max-sm:overflow-x-auto max-sm:*:shrink-0 sm:flex-wrap">
      {children}
    </div>
  );
}

const WIDTHS = { narrow: "max-w-3xl", wide: "max-w-6xl" };

export function PageBody({
  width = "wide",
  children,
}: {
  width?: keyof typeof WIDTHS;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="relative min-h-0 flex-1 overflow-y-auto">
      <div className={clsx("mx-auto flex flex-col gap-5 p-4 md:p-6", WIDTHS[width])}>{children}</div>
    </div>
  );
}
