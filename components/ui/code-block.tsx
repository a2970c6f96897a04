import type { ReactNode } from "react";
import { CopyButton } from "./copy-button";

interface CodeBlockProps {
  code: string;
  title?: string;
  /** The same text with colours. */
  children?: ReactNode;
}

export function CodeBlock({ code, title, children }: CodeBlockProps): ReactNode {
  const copy = <CopyButton text={code} label={title ? `Copy ${title}` : "Copy"} />;
  return (
    <figure className="min-w-0 rounded-lg border bg-sunken">
      {title && (
        <figcaption className="flex h-8 items-center justify-between border-b pr-0.5 pl-3 text-xs font-medium text-muted">
          <span className="truncate">{title}</span>
          {copy}
        </figcaption>
      )}
      <div className="flex items-start">
        <pre className="min-w-0 flex-1 px-3 py-2 font-mono text-xs leading-5 wrap-anywhere whitespace-pre-wrap">
          {children ?? code}
        </pre>
        {!title && <div className="p-1">{copy}</div>}
      </div>
    </figure>
  );
}

export function Code({ children }: { children: ReactNode }): ReactNode {
  return <code className="rounded bg-hover px-1 py-px font-mono text-[0.92em] text-ink">{children}</code>;
}
