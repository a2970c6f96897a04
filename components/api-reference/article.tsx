import type { ReactNode } from "react";
import { Markdown } from "@/components/chat/markdown";

interface ArticleProps {
  title: string;
  lead?: ReactNode;
  description?: string;
  children: ReactNode;
}

export function Article({ title, lead, description, children }: ArticleProps): ReactNode {
  return (
    <article className="flex flex-col gap-6">
      <div className="space-y-3">
        <h2 className="text-xl font-semibold tracking-tight">{title}</h2>
        {lead}
        {description && (
          <div className="text-base text-muted">
            <Markdown>{description}</Markdown>
          </div>
        )}
      </div>
      {children}
    </article>
  );
}

export function Section({ title, note, children }: { title: string; note?: string; children: ReactNode }): ReactNode {
  return (
    <section className="space-y-2">
      <h3 className="flex flex-wrap items-baseline gap-x-2 font-semibold">
        {title}
        {note && <span className="font-mono text-xs font-normal text-faint">{note}</span>}
      </h3>
      {children}
    </section>
  );
}
