import clsx from "clsx";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { SearchInput } from "@/components/ui/search-input";
import { useHotkeys } from "@/components/ui/use-hotkeys";
import { hasAllWords } from "@/components/ui/word-match";
import { TOOL_KINDS, type Tool } from "./kinds";

const FEW_TOOLS = 10;
const KIND_ORDER = Object.keys(TOOL_KINDS);

export function inListOrder(tools: Tool[]): Tool[] {
  return tools.toSorted((one, other) => KIND_ORDER.indexOf(one.kind) - KIND_ORDER.indexOf(other.kind));
}

interface ToolListProps {
  tools: Tool[];
  current: Tool;
  onOpen: (tool: Tool) => void;
}

export function ToolList({ tools, current, onOpen }: ToolListProps): ReactNode {
  const list = useRef<HTMLElement>(null);
  useEffect(() => {
    list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [current.name]);

  const [search, setSearch] = useState("");
  const found = tools.filter(({ name, description }) => hasAllWords(`${name} ${description}`, search));
  const step = (direction: 1 | -1) => (): void => {
    const next = found[found.indexOf(current) + direction];
    if (next) onOpen(next);
  };
  useHotkeys({ j: step(1), k: step(-1) });

  return (
    <>
      {tools.length > FEW_TOOLS && (
        <SearchInput label="Search tools" value={search} onChange={setSearch} className="mx-2 mt-2 mb-1" />
      )}
      <nav ref={list} aria-label="Tools" className="relative min-h-0 flex-1 scroll-py-8 overflow-y-auto px-2 pb-2">
        {found.map((tool, index) => (
          <div key={tool.name}>
            {groupOf(tool) !== groupOf(found[index - 1]) && (
              <p className="truncate px-2 pt-3 pb-1 text-2xs font-medium text-faint">{groupOf(tool)}</p>
            )}
            <ToolRow tool={tool} isCurrent={tool === current} onOpen={() => onOpen(tool)} />
          </div>
        ))}
        {found.length === 0 && <p className="p-2 text-muted">No tool matches.</p>}
      </nav>
    </>
  );
}

/** An MCP tool's name starts with its server's, which the list says once, above them all. */
function partsOf({ kind, name }: Tool): { server?: string; name: string } {
  const [, server, rest] = (kind === "mcp" && /^(.+?)__(.+)$/.exec(name)) || [];
  return { server, name: rest ?? name };
}

function groupOf(tool?: Tool): string | undefined {
  return tool && [TOOL_KINDS[tool.kind].label, partsOf(tool).server].filter(Boolean).join(" · ");
}

function ToolRow({ tool, isCurrent, onOpen }: { tool: Tool; isCurrent: boolean; onOpen: () => void }): ReactNode {
  const Icon = TOOL_KINDS[tool.kind].icon;
  return (
    <button
      type="button"
      aria-current={isCurrent || undefined}
      onClick={onOpen}
      className={clsx(
        "flex h-7 w-full items-center gap-2 rounded-md px-2 text-left -outline-offset-2",
        isCurrent ? "bg-accent/8 font-medium" : "text-muted hover:bg-hover hover:text-ink",
      )}
    >
      <Icon className={clsx("size-3.5 shrink-0", isCurrent ? "text-accent" : "text-faint")} />
      <span title={tool.name} className="flex-1 truncate font-mono text-xs">
        {partsOf(tool).name}
      </span>{" "}
      <span className={clsx("text-2xs font-normal", tool.writes ? "text-warning" : "text-muted")}>
        {tool.writes ? "writes" : "reads"}
      </span>
    </button>
  );
}
