import { Plus, Workflow } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { PackagedFiles } from "@/components/connections/add/packaged-files";
import { Button } from "@/components/ui/button";
import { formatCount } from "@/components/ui/format";
import { Menu, MenuItem } from "@/components/ui/menu";
import { Loaded } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/use-url-state";
import { isAtOrUnder } from "@/lib/agents/files/paths";
import { StatusBar } from "../editing/status-bar";
import { useWorkingTree } from "../editing/use-working-tree";
import { GRAPH_PATH, PROMPT_PATH } from "../links";
import { addFile, move, remove } from "./file-actions";
import { FilePane } from "./file-pane";
import { FileTree } from "./file-tree";
import { NEW_FILE_KINDS, type NewFileKind } from "./new-files";
import { NewFileDialog, RenameDialog } from "./path-dialogs";

export function FilesTab({ agent, oldVersion }: { agent: Schemas["Agent"]; oldVersion?: number }): ReactNode {
  const tree = useWorkingTree(agent, oldVersion);
  const [{ file }, change] = useUrlState({ file: PROMPT_PATH });
  const [adding, setAdding] = useState<NewFileKind>();
  const [renaming, setRenaming] = useState<string>();
  const [cursor, setCursor] = useState<{ path: string; line: number }>();
  const exists = (path: string): boolean => tree.files.has(path) || tree.saved.has(path);
  const current = [file, PROMPT_PATH, ...tree.files.keys()].find(exists) ?? "";

  function open(path: string, line?: number): void {
    change({ file: path });
    setCursor(line === undefined ? undefined : { path, line });
  }

  function add(path: string): void {
    addFile(tree, path);
    setAdding(undefined);
    open(path, Infinity);
  }

  function rename(from: string, to: string): void {
    move(tree, from, to);
    setRenaming(undefined);
    if (isAtOrUnder(current, from)) open(to + current.slice(from.length));
  }

  const newButton = (
    <Button variant="ghost" size="sm" icon={Plus}>
      New
    </Button>
  );

  return (
    <Loaded query={tree.query}>
      {() => (
        <>
          <div className="flex min-h-0 flex-1 max-md:flex-col">
            <div className="flex shrink-0 flex-col bg-sunken max-md:max-h-48 max-md:border-b md:w-64 md:border-r">
              <div className="flex h-10 shrink-0 items-center justify-between border-b pr-1.5 pl-4 text-xs text-faint">
                {formatCount(tree.files.size, "file")}
                {tree.canEdit && (
                  <Menu trigger={newButton} align="end">
                    {!tree.files.has(GRAPH_PATH) && (
                      <MenuItem icon={Workflow} onSelect={() => add(GRAPH_PATH)}>
                        Graph
                      </MenuItem>
                    )}
                    {NEW_FILE_KINDS.map((kind) => (
                      <MenuItem key={kind.label} icon={kind.icon} onSelect={() => setAdding(kind)}>
                        {kind.label}
                      </MenuItem>
                    ))}
                  </Menu>
                )}
              </div>
              <FileTree
                tree={tree}
                current={current}
                onOpen={open}
                onRename={setRenaming}
                onDelete={(path) => remove(tree, path)}
              />
              <PackagedFiles agentId={agent.id} version={oldVersion} />
            </div>
            <div className="flex min-h-0 min-w-0 flex-1 flex-col">
              <FilePane
                key={current}
                agentId={agent.id}
                tree={tree}
                path={current}
                goTo={cursor?.path === current ? cursor : undefined}
                onRename={() => setRenaming(current)}
              />
            </div>
          </div>
          <StatusBar
            agentId={agent.id}
            canEdit={tree.canEdit}
            problems={tree.problems}
            onOpen={({ file, line }) => open(file, line ?? 1)}
          />
          {adding && <NewFileDialog kind={adding} onSubmit={add} onClose={() => setAdding(undefined)} />}
          {renaming && (
            <RenameDialog
              path={renaming}
              onSubmit={(to) => rename(renaming, to)}
              onClose={() => setRenaming(undefined)}
            />
          )}
        </>
      )}
    </Loaded>
  );
}
