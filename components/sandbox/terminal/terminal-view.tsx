import { SquareTerminal } from "lucide-react";
import { lazy, Suspense, useRef, useState, type ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Kbd } from "@/components/ui/kbd";
import { EmptyState, LoadingState } from "@/components/ui/states";
import { useReloadSandbox } from "../queries";
import { hasShell, type LinkState } from "./shell-link";

const TerminalScreen = lazy(() => import("./terminal-screen"));

const BADGES = {
  connecting: { label: "Connecting", tone: "neutral" },
  connected: { label: "Connected", tone: "success" },
  reconnecting: { label: "Reconnecting", tone: "warning" },
  ended: { label: "Ended", tone: "neutral" },
} as const;

export function TerminalView({
  serviceId,
  driver,
}: {
  serviceId: string;
  driver: Schemas["SandboxDriver"];
}): ReactNode {
  const reload = useReloadSandbox(serviceId);
  const screen = useRef<{ endShell(): void }>(null);
  const [shellsOpened, setShellsOpened] = useState(() => Number(hasShell(serviceId)));
  const [state, setState] = useState<LinkState>({ status: "connecting" });

  function open(): void {
    setState({ status: "connecting" });
    setShellsOpened(shellsOpened + 1);
  }

  function follow(next: LinkState): void {
    setState(next);
    if (next.status !== "reconnecting") void reload();
  }

  if (shellsOpened === 0) {
    const action = (
      <Button variant="primary" icon={SquareTerminal} onClick={open}>
        Open a terminal
      </Button>
    );
    return (
      <EmptyState icon={SquareTerminal} title="A shell beside your agent" action={action}>
        You both work on the same files. The audit notes that you opened it. {driver.notice}
      </EmptyState>
    );
  }

  const { label, tone } = BADGES[state.status];
  return (
    <>
      <Suspense fallback={<LoadingState />}>
        <TerminalScreen key={shellsOpened} ref={screen} serviceId={serviceId} onState={follow} />
      </Suspense>
      <div className="flex min-h-10 shrink-0 items-center gap-3 border-t py-1 pr-2 pl-4 text-xs text-muted">
        <span role="status" aria-label="Shell" className="flex min-w-0 flex-1 items-center gap-3">
          <Badge tone={tone} dot>
            {label}
          </Badge>
          {state.message}
        </span>
        {state.status === "ended" ? (
          <Button size="sm" variant="primary" onClick={open}>
            New shell
          </Button>
        ) : (
          <>
            <span className="flex items-center gap-1.5 text-faint max-sm:hidden">
              <Kbd>Shift Tab</Kbd> leaves the terminal
            </span>
            <Button
              size="sm"
              variant="ghost"
              disabled={state.status !== "connected"}
              onClick={() => screen.current?.endShell()}
            >
              End shell
            </Button>
          </>
        )}
      </div>
    </>
  );
}
