"use client";

import { ScanSearch } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState, Loaded } from "@/components/ui/states";
import { toolLogOf } from "./tool-log";
import { TurnDetail } from "./turn-detail";
import { TurnList } from "./turn-list";
import { useTurns } from "./use-turns";

interface TurnInspectorProps {
  /** "" before a conversation has begun. */
  conversationId: string;
  /** With none, the latest turn is shown. */
  selectedTurnId: string | null | undefined;
  onSelect: (turnId: string) => void;
}

const NO_TURNS = (
  <EmptyState icon={ScanSearch} title="No turns yet">
    Each turn will show its tool calls, its exact prompt, and what it took in time, tokens and money.
  </EmptyState>
);

/** Fills a flex column. The list is above the detail, or beside it where there is room. */
export function TurnInspector({ conversationId, selectedTurnId, onSelect }: TurnInspectorProps): ReactNode {
  const query = useTurns(conversationId);
  if (!conversationId) return NO_TURNS;

  return (
    <Loaded query={query}>
      {(turns) => {
        const selected = turns.find(({ id }) => id === selectedTurnId) ?? turns.at(-1);
        if (!selected) return NO_TURNS;
        return (
          <div className="@container flex min-h-0 min-w-0 flex-1">
            <div className="flex min-w-0 flex-1 flex-col @3xl:flex-row">
              <TurnList turns={turns} selected={selected} onSelect={onSelect} />
              <TurnDetail conversationId={conversationId} turn={selected} toolLog={toolLogOf(turns)} />
            </div>
          </div>
        );
      }}
    </Loaded>
  );
}
