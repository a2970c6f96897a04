import Link from "next/link";
import type { ReactNode } from "react";
import { useSettingsPages } from "./pages";

/** A message of the server's, in which "Settings → Secrets" and its like lead there if the user's role may follow. */
export function LinkedMessage({ text }: { text: string }): ReactNode {
  const hrefs = new Map(useSettingsPages().map(({ label, href }) => [`Settings → ${label}`, href]));
  const mention = new RegExp(`(${[...hrefs.keys()].join("|")})`);
  return text.split(mention).map((part, index) => {
    const href = hrefs.get(part);
    if (!href) return part;
    return (
      <Link key={index} href={href} prefetch={false} className="link whitespace-nowrap">
        {part}
      </Link>
    );
  });
}
