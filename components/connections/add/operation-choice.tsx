import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { MethodLabel } from "@/components/api-reference/method-label";
import type { EndpointFilter } from "@/lib/agents/connections/spec-schema";
import { passesFilter } from "@/lib/runtime/connections/documents/filter";
import { TierBadge } from "../labels";
import { CodeField } from "./fields";

type Operation = Schemas["DocumentPreview"]["operations"][number];

const MOST_LISTED = 200;

interface OperationChoiceProps {
  operations: Operation[];
  filter: EndpointFilter;
  onChange: (filter: EndpointFilter) => void;
}

/** A filter's controls, over the list of what it lets through. */
export function OperationChoice({ operations, filter, onChange }: OperationChoiceProps): ReactNode {
  const tags = [...new Set(operations.flatMap((operation) => operation.tags))];
  const chosenTags = filter.tags ?? [];
  const passing = operations.filter((operation) => passesFilter(operation, filter));
  const start = /^\/[^/{]+/.exec(operations[0]?.path ?? "")?.[0];

  function set(key: keyof EndpointFilter, values: string[]): void {
    onChange({ ...filter, [key]: values.length > 0 ? values : undefined });
  }
  function toggle(tag: string): void {
    set("tags", chosenTags.includes(tag) ? chosenTags.filter((other) => other !== tag) : [...chosenTags, tag]);
  }

  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <CodeField
          label="Only these paths"
          placeholder={start ? `All. For example ${start}/**` : "All. For example user*"}
          onChange={({ target }) => set("include_paths", target.value.match(/[^\s,]+/g) ?? [])}
        />
        <CodeField
          label="But not these"
          placeholder="None"
          onChange={({ target }) => set("exclude_paths", target.value.match(/[^\s,]+/g) ?? [])}
        />
      </div>
      <div className="overflow-clip rounded-lg border">
        <div className="flex max-h-24 flex-wrap items-center gap-1.5 overflow-y-auto border-b bg-sunken px-3 py-2">
          <span role="status" className="mr-auto pr-2 text-xs font-medium tabular-nums">
            {passing.length} of {operations.length} operations
          </span>
          {tags.length > 1 &&
            tags.map((tag) => (
              <button
                key={tag}
                type="button"
                aria-pressed={chosenTags.includes(tag)}
                onClick={() => toggle(tag)}
                className="h-6 rounded-full border border-line-strong bg-surface px-2 text-xs text-muted hover:text-ink aria-pressed:border-accent aria-pressed:bg-accent/10 aria-pressed:text-accent"
              >
                {tag}
              </button>
            ))}
        </div>
        <ul aria-label="Operations" tabIndex={0} className="h-44 divide-y overflow-y-auto -outline-offset-2">
          {passing.slice(0, MOST_LISTED).map((operation) => (
            <OperationRow key={operation.key} operation={operation} />
          ))}
          {passing.length > MOST_LISTED && (
            <li className="px-3 py-2 text-faint">and {passing.length - MOST_LISTED} more</li>
          )}
          {passing.length === 0 && <li className="px-3 py-2 text-muted">The filter lets nothing through.</li>}
        </ul>
      </div>
    </>
  );
}

function OperationRow({ operation: { key, path, summary, writes } }: { operation: Operation }): ReactNode {
  return (
    <li className="flex h-8 items-center gap-3 px-3 text-xs">
      <MethodLabel method={key.replace(/ .*/, "").toUpperCase()} className="w-14 text-2xs" />
      <span className="truncate font-mono">{path}</span>
      <span className="min-w-0 flex-1 truncate text-muted" title={summary}>
        {summary}
      </span>
      {writes && <TierBadge tier="confirm" />}
    </li>
  );
}
