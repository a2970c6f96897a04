import clsx from "clsx";
import { ChartNoAxesGantt } from "lucide-react";
import { useEffect, useEffectEvent, useMemo, useState, type ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { DecidingContext, type Deciding } from "@/components/approvals/decide";
import { createPlayer } from "@/components/timeline/player";
import { IconButton } from "@/components/ui/button";
import type { Leg } from "./call/record";
import { endingOf } from "./call/stored-legs";
import { EndedDock } from "./dock/ended-dock";
import { LiveDock } from "./dock/live-dock";
import { Faults } from "./fault-banner";
import { LiveLanes } from "./lanes/live-lanes";
import { Replay } from "./lanes/replay";
import { CallTranscript } from "./transcript/call-transcript";
import { linesOf, type Line } from "./transcript/lines";
import { LiveLines } from "./transcript/live-lines";
import { useSend } from "./use-send";

/** In a smaller window the lanes would leave the words no room. */
const ROOMY = "(min-width: 40rem) and (min-height: 42rem)";

interface CallStageProps {
  service: Schemas["Service"];
  legs: Leg[];
  isLive: boolean;
  selectedTurnId: string | null;
  onSelect: (turnId: string | null) => void;
  onCall: () => void;
}

/** One call, live and afterwards: its lanes, its words and its controls. */
export function CallStage({ service, legs, isLive, selectedTurnId, onSelect, onCall }: CallStageProps): ReactNode {
  const lines = useMemo(() => linesOf(legs), [legs]);
  const ending = endingOf(legs);
  const [player] = useState(createPlayer);
  const [showsLanes, setShowsLanes] = useState(() => matchMedia(ROOMY).matches);
  const send = useSend();
  const deciding: Deciding = isLive
    ? { decide: (decision) => send({ approvals: [decision] }), hint: "" }
    : { hint: "The call is over, so this can no longer run." };
  const lanesToggle = (
    <IconButton
      icon={ChartNoAxesGantt}
      size="md"
      variant="secondary"
      label={`${showsLanes ? "Hide" : "Show"} the ${isLive ? "lanes" : "replay"}`}
      onClick={() => setShowsLanes(!showsLanes)}
    />
  );

  // The inspector and the graph go along with the replay.
  const follow = useEffectEvent((time: number) => {
    onSelect(lines.findLast(({ kind, start }) => kind === "speech" && start <= time)?.turnId ?? null);
  });
  useEffect(() => player.subscribe(({ time }, before) => time !== before.time && follow(time)), [player]);

  function select({ start, turnId }: Line): void {
    if (!isLive) player.getState().seek(start);
    // During a call, a second click goes back to following the latest turn.
    onSelect(isLive && turnId === selectedTurnId ? null : turnId);
  }

  return (
    <>
      {showsLanes && isLive && <LiveLanes lines={lines} />}
      {showsLanes && !isLive && ending && legs[0] && <Replay conversationId={legs[0].conversationId} player={player} />}
      <DecidingContext value={deciding}>
        <CallTranscript lines={lines} selectedTurnId={selectedTurnId} onSelect={select}>
          {isLive && <LiveLines lines={lines} />}
        </CallTranscript>
      </DecidingContext>
      <div className={clsx("mx-auto w-full max-w-3xl shrink-0 space-y-2 px-4", !isLive && "pb-2")}>
        <Faults service={service} ending={ending?.error} />
        {isLive ? (
          <LiveDock lanesToggle={lanesToggle} />
        ) : (
          <EndedDock legs={legs} lines={lines} onCall={onCall} lanesToggle={lanesToggle} />
        )}
      </div>
    </>
  );
}
