import { useState, type ReactNode } from "react";
import { SearchInput } from "@/components/ui/search-input";
import { hasAllWords } from "@/components/ui/word-match";
import type { Operation } from "./document";
import { MethodLabel } from "./method-label";

const GUIDES = { overview: "Overview", websocket: "WebSocket frames" };

interface ContentsProps {
  operations: Operation[];
  topic: string;
  onChoose: (topic: string) => void;
}

export function Contents({ operations, topic, onChoose }: ContentsProps): ReactNode {
  const [search, setSearch] = useState("");
  const guides = Object.entries(GUIDES).filter(([, title]) => hasAllWords(title, search));
  const found = operations.filter(({ id, tag, summary }) => hasAllWords(`${id} ${tag} ${summary}`, search));
  const tags = [...new Set(found.map(({ tag }) => tag))];

  const entry = (id: string, label: ReactNode): ReactNode => (
    <button
      key={id}
      type="button"
      aria-current={id === topic || undefined}
      onClick={() => onChoose(id)}
      className="flex h-7 w-full items-center gap-2 rounded-md px-2 text-left text-muted hover:bg-sunken aria-[current]:bg-hover aria-[current]:text-ink"
    >
      {label}
    </button>
  );

  return (
    <nav aria-label="API topics" className="flex shrink-0 flex-col max-lg:h-52 max-lg:border-b lg:w-72 lg:border-r">
      <SearchInput label="Search the API" value={search} onChange={setSearch} className="m-2" />
      <div className="min-h-0 flex-1 overflow-y-auto px-2 pt-0.5 pb-4">
        {guides.map(([id, title]) => entry(id, title))}
        {tags.map((tag) => (
          <div key={tag} role="group" aria-label={tag}>
            <p className="px-2 pt-4 pb-1 text-xs font-semibold">{tag}</p>
            {found
              .filter((operation) => operation.tag === tag)
              .map(({ id, method, summary }) =>
                entry(
                  id,
                  <>
                    <MethodLabel method={method} className="w-10 text-2xs" />
                    <span className="truncate">{summary}</span>
                  </>,
                ),
              )}
          </div>
        ))}
        {found.length + guides.length === 0 && <p className="p-2 text-muted">Nothing matches “{search}”.</p>}
      </div>
    </nav>
  );
}
