"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import { Fragment, useEffect, useRef, type ReactNode } from "react";
import { NotAllowed } from "@/components/shell/not-allowed";
import { PageBody, PageHeader } from "@/components/ui/page";
import { useSettingsPages } from "./pages";

export function SettingsLayout({ children }: { children: ReactNode }): ReactNode {
  const pathname = usePathname();
  const pages = useSettingsPages();
  const isAllowed = pages.some(({ href }) => href === pathname);
  // On a narrow screen the links are one row that scrolls.
  const nav = useRef<HTMLElement>(null);
  useEffect(() => {
    nav.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [pathname]);

  return (
    <>
      <PageHeader title="Settings" />
      <div className="flex min-h-0 flex-1 max-lg:flex-col">
        <nav
          ref={nav}
          aria-label="Settings"
          className="flex shrink-0 gap-px overflow-x-auto p-2 max-lg:border-b lg:w-48 lg:flex-col lg:border-r"
        >
          {pages.map(({ group, label, href }, index) => (
            <Fragment key={href}>
              {group !== pages[index - 1]?.group && (
                <p className="px-2 pt-4 pb-1 text-2xs font-medium text-faint first:pt-2 max-lg:hidden">{group}</p>
              )}
              <Link
                href={href}
                aria-current={href === pathname ? "page" : undefined}
                className="flex h-8 shrink-0 items-center rounded-md px-2 font-medium whitespace-nowrap text-muted hover:bg-sunken aria-[current]:bg-hover aria-[current]:text-ink"
              >
                {label}
              </Link>
            </Fragment>
          ))}
        </nav>
        {isAllowed ? <PageBody width="narrow">{children}</PageBody> : <NotAllowed to="change these settings" />}
      </div>
    </>
  );
}
