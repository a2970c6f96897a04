import { FileDiff, FileX, Pencil, Trash2, Undo2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { CodeEditor, type CodeEditorProps } from "@/components/editor/code-editor";
import { TextDiff } from "@/components/editor/text-diff";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";
import type { WorkingTree } from "../editing/use-working-tree";
import { remove, revert } from "./file-actions";
import { FileIcon } from "./file-icon";

interface FilePaneProps {
  agentId: string;
  tree: WorkingTree;
  path: string;
  goTo: CodeEditorProps["goTo"];
  onRename: () => void;
}

export function FilePane({ agentId, tree, path, goTo, onRename }: FilePaneProps): ReactNode {
  const [wantsChanges, setWantsChanges] = useState(false);
  const text = tree.files.get(path);
  const draft = tree.drafts.find((other) => other.path === path);
  if (wantsChanges && !draft) setWantsChanges(false);

  if (text === undefined) {
    return (
      <EmptyState
        icon={FileX}
        title={`${path} is deleted`}
        action={<Button onClick={() => tree.write([[path, tree.saved.get(path) ?? null]])}>Bring it back</Button>}
      >
        It goes when you save, and stays in earlier versions.
      </EmptyState>
    );
  }

  return (
    <>
      <div className="flex h-10 shrink-0 items-center gap-2 border-b pr-2 pl-4">
        <FileIcon path={path} />
        <h2 className="truncate font-mono text-xs font-medium">{path}</h2>
        {draft && (
          <Badge tone={draft.before === null ? "success" : "warning"}>{draft.before === null ? "New" : "Edited"}</Badge>
        )}
        {tree.canEdit && (
          <div className="ml-auto flex">
            {draft && (
              <>
                <IconButton
                  icon={FileDiff}
                  label="Show my changes"
                  aria-pressed={wantsChanges}
                  className="aria-pressed:bg-hover aria-pressed:text-ink"
                  onClick={() => setWantsChanges(!wantsChanges)}
                />
                <IconButton icon={Undo2} label="Discard my changes" onClick={() => revert(tree, path)} />
              </>
            )}
            <IconButton icon={Pencil} label="Rename the file" onClick={onRename} />
            <IconButton icon={Trash2} label="Delete the file" onClick={() => remove(tree, path)} />
          </div>
        )}
      </div>
      {wantsChanges && draft && (
        <div
          role="region"
          aria-label="My changes"
          tabIndex={0}
          className="min-h-0 flex-1 overflow-y-auto -outline-offset-2"
        >
          <TextDiff {...draft} />
        </div>
      )}
      {/* Only hidden, so that it keeps its undo history. */}
      <div hidden={wantsChanges} className="min-h-0 flex-1">
        <CodeEditor
          path={path}
          label={path}
          value={text}
          onChange={(next) => tree.write([[path, next]])}
          problems={tree.problems.filter(({ file }) => file === path)}
          memoryKey={tree.canEdit ? `${agentId} ${path}` : undefined}
          readOnly={!tree.canEdit}
          goTo={goTo}
        />
      </div>
    </>
  );
}
