import { lazy, memo, Suspense, type ReactNode } from "react";

// The parser is a sixth of a page's script, so it comes when first needed. Until then the text is shown plain.
const MarkdownRenderer = lazy(() => import("./markdown-renderer"));

/** What an agent wrote. HTML in it stays text. What a user wrote is never markdown: show it as it is. */
export const Markdown = memo(function Markdown({ children }: { children: string }): ReactNode {
  return (
    <div className="markdown">
      <Suspense fallback={<p className="whitespace-pre-wrap">{children}</p>}>
        <MarkdownRenderer>{children}</MarkdownRenderer>
      </Suspense>
    </div>
  );
});
