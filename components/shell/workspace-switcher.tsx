import { ChevronsUpDown, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { openWorkspace } from "@/components/api/workspace";
import { Dialog } from "@/components/ui/dialog";
import { Logo } from "@/components/ui/logo";
import { Menu, MenuChoice, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { NewWorkspaceForm } from "./new-workspace-form";
import { useSession } from "./session";

export function WorkspaceSwitcher(): ReactNode {
  const { workspace, workspaces } = useSession();
  const [isCreating, setCreating] = useState(false);

  const trigger = (
    <button type="button" className="flex h-10 shrink-0 items-center gap-2 rounded-md px-1.5 text-left hover:bg-ink/5">
      <Logo className="size-6 shrink-0" />
      <span className="sr-only">Workspace:</span>
      <span className="flex-1 truncate font-semibold">{workspace.name}</span>
      <ChevronsUpDown className="size-3.5 text-faint" />
    </button>
  );

  return (
    <>
      <Menu trigger={trigger}>
        <MenuChoice
          label="Workspaces"
          options={workspaces.map(({ id, name }) => ({ value: id, label: name }))}
          value={workspace.id}
          onChange={openWorkspace}
        />
        <MenuSeparator />
        <MenuItem icon={Plus} onSelect={() => setCreating(true)}>
          New workspace
        </MenuItem>
      </Menu>
      {isCreating && (
        <Dialog
          title="New workspace"
          description="It shares nothing with your other workspaces: no agents, keys, members or conversations."
          onClose={() => setCreating(false)}
        >
          <NewWorkspaceForm />
        </Dialog>
      )}
    </>
  );
}
