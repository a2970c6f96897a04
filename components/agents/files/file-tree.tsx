import clsx from "clsx";
import { ChevronRight, CircleAlert, Ellipsis, Pencil, Trash2 } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { Menu, MenuItem } from "@/components/ui/menu";
import { isAtOrUnder } from "@/lib/agents/files/paths";
import type { Draft } from "../editing/draft";
import type { WorkingTree } from "../editing/use-working-tree";
import { FileIcon } from "./file-icon";
import { treeRows, type TreeRow } from "./tree-rows";

/** A tree of more files than this starts with its folders closed. */
const MOST_AT_A_GLANCE = 40;

interface FileTreeProps {
  tree: WorkingTree;
  current: string;
  onOpen: (path: string) => void;
  onRename: (path: string) => void;
  onDelete: (path: string) => void;
}

export function FileTree({ tree, current, onOpen, onRename, onDelete }: FileTreeProps): ReactNode {
  const { saved, files, drafts, problems, canEdit } = tree;
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  // A deleted file stays in the list until that is saved.
  const paths = useMemo(() => [...new Set([...saved.keys(), ...files.keys()])], [saved, files]);
  const isOpen = (folder: string): boolean =>
    toggled.get(folder) ?? (paths.length <= MOST_AT_A_GLANCE || isAtOrUnder(current, folder));
  const rows = treeRows(paths, isOpen);
  const tabStop = rows.findLast(({ path }) => isAtOrUnder(current, path)) ?? rows[0];

  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [current]);

  return (
    <ul
      ref={list}
      aria-label="Files"
      onKeyDown={moveFocus}
      className="min-h-0 flex-1 scroll-py-28 space-y-px overflow-y-auto p-1.5"
    >
      {rows.map((row) => {
        const { path, isFolder } = row;
        const isExpanded = isFolder ? isOpen(path) : undefined;
        const standsFor = (file: string): boolean => !isExpanded && isAtOrUnder(file, path);
        return (
          <li key={`${path} ${isFolder}`} className="group relative">
            <button
              type="button"
              data-row
              tabIndex={row === tabStop ? 0 : -1}
              title={path}
              aria-current={path === current || undefined}
              aria-expanded={isExpanded}
              onClick={() => (isFolder ? setToggled(new Map(toggled).set(path, !isExpanded)) : onOpen(path))}
              style={{ paddingLeft: 8 + row.depth * 14 }}
              className="flex h-7 w-full items-center gap-2 rounded-md pr-2 text-left text-muted -outline-offset-2 group-hover:bg-hover/60 aria-[current]:bg-hover aria-[current]:text-ink"
            >
              <RowLabel
                row={row}
                isExpanded={isExpanded}
                draft={drafts.find((draft) => standsFor(draft.path))}
                hasProblem={problems.some(({ file }) => standsFor(file))}
              />
            </button>
            {canEdit && isFolder && (
              <FolderMenu path={path} onRename={() => onRename(path)} onDelete={() => onDelete(path)} />
            )}
          </li>
        );
      })}
    </ul>
  );
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const rows = [...event.currentTarget.querySelectorAll<HTMLElement>("[data-row]")];
  const at = rows.indexOf(event.target as HTMLElement);
  const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key];
  if (at < 0 || next === undefined) return;
  event.preventDefault();
  rows[next]?.focus();
}

interface RowLabelProps {
  row: TreeRow;
  isExpanded?: boolean;
  draft?: Draft;
  hasProblem: boolean;
}

function RowLabel({ row: { path, name, isFolder }, isExpanded, draft, hasProblem }: RowLabelProps): ReactNode {
  return (
    <>
      {isFolder ? (
        <ChevronRight
          className={clsx("size-3.5 shrink-0 text-faint transition-transform", isExpanded && "rotate-90")}
        />
      ) : (
        <FileIcon path={path} />
      )}
      <span className={clsx("flex-1 truncate", !isFolder && draft?.after === null && "line-through")}>{name}</span>
      {hasProblem && (
        <CircleAlert
          role="img"
          aria-hidden={false}
          aria-label="has a problem"
          className="size-3.5 shrink-0 text-danger"
        />
      )}
      {draft && !hasProblem && (
        <span role="img" aria-label="unsaved" className="mr-1 size-1.5 shrink-0 rounded-full bg-warning" />
      )}
    </>
  );
}

function FolderMenu({
  path,
  onRename,
  onDelete,
}: {
  path: string;
  onRename: () => void;
  onDelete: () => void;
}): ReactNode {
  const trigger = (
    <button
      type="button"
      aria-label={`Actions for ${path}`}
      className="absolute top-0.5 right-0.5 grid size-6 place-items-center rounded bg-hover text-muted opacity-0 group-hover:opacity-100 hover:text-ink focus-visible:opacity-100 aria-expanded:opacity-100 pointer-coarse:opacity-100"
    >
      <Ellipsis className="size-3.5" />
    </button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuItem icon={Pencil} onSelect={onRename}>
        Rename the folder
      </MenuItem>
      <MenuItem icon={Trash2} onSelect={onDelete}>
        Delete the folder
      </MenuItem>
    </Menu>
  );
}
