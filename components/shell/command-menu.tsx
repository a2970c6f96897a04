import { Command } from "cmdk";
import { Search } from "lucide-react";
import { useState, type ReactNode } from "react";
import { OVERLAY } from "@/components/ui/dialog";
import { Kbd } from "@/components/ui/kbd";
import { useCommands } from "./use-commands";

export function CommandMenu({ onClose }: { onClose: () => void }): ReactNode {
  const [search, setSearch] = useState("");
  const groups = useCommands(search.trim());

  return (
    <Command.Dialog
      open
      loop
      shouldFilter={false}
      vimBindings={false}
      onOpenChange={onClose}
      label="Go to"
      overlayClassName={OVERLAY}
      contentClassName="fixed inset-x-3 top-[14vh] z-40 mx-auto max-w-xl animate-appear overflow-clip rounded-xl border bg-raised shadow-float"
    >
      <div className="flex items-center gap-2.5 border-b px-4">
        <Search className="size-4 text-faint" />
        <Command.Input
          value={search}
          onValueChange={setSearch}
          placeholder="Go to a page, an agent or a workspace…"
          className="h-12 min-w-0 flex-1 text-base outline-none placeholder:text-faint"
        />
        <Kbd>Esc</Kbd>
      </div>
      <Command.List className="max-h-[min(24rem,60vh)] scroll-py-2 overflow-y-auto p-1.5">
        {groups.map(({ title, commands }) => (
          <Command.Group
            key={title}
            heading={<p className="px-2.5 pt-2 pb-1 text-2xs font-medium text-faint">{title}</p>}
          >
            {commands.map(({ id, label, icon: Icon, run }) => (
              <Command.Item
                key={id}
                value={id}
                onSelect={() => {
                  onClose();
                  run();
                }}
                className="flex h-9 cursor-pointer items-center gap-2.5 rounded-md px-2.5 aria-selected:bg-ink/7"
              >
                <Icon className="size-4 shrink-0 text-faint" />
                <span className="truncate">{label}</span>
              </Command.Item>
            ))}
          </Command.Group>
        ))}
      </Command.List>
    </Command.Dialog>
  );
}
