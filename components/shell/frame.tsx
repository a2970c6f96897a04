import { Menu as MenuIcon, Search } from "lucide-react";
import { Dialog } from "radix-ui";
import { useEffect, useState, type ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { OVERLAY } from "@/components/ui/dialog";
import { CommandMenu } from "./command-menu";
import { useSession } from "./session";
import { Sidebar } from "./sidebar";

type Overlay = "commands" | "drawer" | null;

export function Frame({ children }: { children: ReactNode }): ReactNode {
  const { workspace } = useSession();
  const [overlay, setOverlay] = useState<Overlay>(null);
  const close = (): void => setOverlay(null);
  const openCommands = (): void => setOverlay("commands");

  useEffect(() => {
    function toggleCommands(event: KeyboardEvent): void {
      if (event.key !== "k" || !(event.metaKey || event.ctrlKey)) return;
      event.preventDefault();
      setOverlay((current) => (current === "commands" ? null : "commands"));
    }
    addEventListener("keydown", toggleCommands);
    return () => removeEventListener("keydown", toggleCommands);
  }, []);

  return (
    <div className="flex h-dvh max-md:flex-col">
      <a href="#page" className="fixed -top-20 left-2 z-50 rounded-md border bg-raised px-3 py-2 focus:top-2">
        Skip to the page
      </a>
      <div className="max-md:hidden">
        <Sidebar onSearch={openCommands} />
      </div>
      <header className="flex h-11 shrink-0 items-center gap-1 px-2 md:hidden">
        <IconButton icon={MenuIcon} size="md" label="Open navigation" onClick={() => setOverlay("drawer")} />
        <span className="flex-1 truncate font-semibold">{workspace.name}</span>
        <IconButton icon={Search} size="md" label="Go to…" onClick={openCommands} />
      </header>
      <main
        id="page"
        tabIndex={-1}
        className="relative flex min-h-0 min-w-0 flex-1 flex-col overflow-clip border-t bg-surface shadow-control outline-none md:my-2 md:mr-2 md:rounded-xl md:border"
      >
        {children}
      </main>

      {overlay === "commands" && <CommandMenu onClose={close} />}
      <Dialog.Root open={overlay === "drawer"} onOpenChange={close}>
        <Dialog.Overlay className={OVERLAY} />
        <Dialog.Content aria-describedby={undefined} className="fixed inset-y-0 left-0 z-40 bg-canvas shadow-float">
          <Dialog.Title className="sr-only">Navigation</Dialog.Title>
          <Sidebar onSearch={openCommands} onNavigate={close} />
        </Dialog.Content>
      </Dialog.Root>
    </div>
  );
}
