import { Flag, SquarePen } from "lucide-react";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import type { Turn } from "@/components/turns/use-turns";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { newsSince } from "./walk";

/** Takes the place of the message box. */
export function EndedNotice({ state, onRestart }: { state: string | undefined; onRestart: () => void }): ReactNode {
  return (
    <div role="status" className="flex flex-wrap items-center gap-2.5 rounded-xl border bg-sunken py-1.5 pr-1.5 pl-3.5">
      <Flag className="size-4 shrink-0 text-faint" />
      <p className="min-w-40 flex-1 wrap-anywhere">
        <span className="font-medium">This conversation has ended.</span>{" "}
        <span className="text-muted">It reached the terminal state {state}.</span>
      </p>
      <Button variant="primary" icon={SquarePen} onClick={onRestart}>
        Start a new one
      </Button>
    </div>
  );
}

interface OutdatedNoticeProps {
  turn: Turn;
  set: Schemas["VersionSet"];
  onRestart: () => void;
}

export function OutdatedNotice({ turn, set, onRestart }: OutdatedNoticeProps): ReactNode {
  const news = newsSince(turn, set);
  if (news.length === 0) return null;
  const restart = (
    <Button size="sm" onClick={onRestart}>
      Start a new one
    </Button>
  );
  return (
    <Banner action={restart}>
      A conversation with a graph keeps the versions it started on. A new one would get {news.join(" and ")}.
    </Banner>
  );
}
