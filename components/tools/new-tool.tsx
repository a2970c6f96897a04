import { Cable, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useWorkingTree } from "@/components/agents/editing/use-working-tree";
import { addFile } from "@/components/agents/files/file-actions";
import { TOOL_FILE_KINDS, type NewFileKind } from "@/components/agents/files/new-files";
import { NewFileDialog } from "@/components/agents/files/path-dialogs";
import type { Schemas } from "@/components/api/client";
import { AddConnection } from "@/components/connections/add/add-connection";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { useUrlState } from "@/components/ui/use-url-state";

/** The ways to give an agent a tool. A new file opens in the editor, as a draft. */
export function NewTool({ agent, isQuiet }: { agent: Schemas["Agent"]; isQuiet?: boolean }): ReactNode {
  const tree = useWorkingTree(agent);
  const [, change] = useUrlState({ tab: "", file: "" });
  const [adding, setAdding] = useState<NewFileKind>();
  const look = isQuiet ? ({ variant: "ghost", size: "sm" } as const) : {};
  if (!tree.canEdit) return null;

  function add(file: string): void {
    addFile(tree, file);
    change({ tab: "files", file });
  }

  const connect = (
    <Button variant="primary" {...look} icon={Cable}>
      {isQuiet ? "Connect" : "Add connection"}
    </Button>
  );
  const create = (
    <Button {...look} icon={Plus} disabled={!tree.query.data}>
      {isQuiet ? "New" : "New tool"}
    </Button>
  );

  return (
    <>
      <AddConnection agentId={agent.id} trigger={connect} />
      <Menu trigger={create} align="end">
        {TOOL_FILE_KINDS.map((kind) => (
          <MenuItem key={kind.label} icon={kind.icon} onSelect={() => setAdding(kind)}>
            {kind.label}
          </MenuItem>
        ))}
      </Menu>
      {adding && <NewFileDialog kind={adding} onSubmit={add} onClose={() => setAdding(undefined)} />}
    </>
  );
}
