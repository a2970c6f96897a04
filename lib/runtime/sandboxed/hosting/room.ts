import { Refusal } from "@/lib/platform/errors";
import { shares } from "../../sandbox/shares";
import type { Place } from "./setup";

/** A sandbox that runs or is starting. It has no `idleMs` while it is in use. */
export interface Occupant extends Place {
  idleMs?: number;
}

/** The one that must stop before a workspace starts another, if any must. Refuses where all that could are in use. */
export function toMakeRoom(all: Occupant[], workspaceId: string): Occupant | undefined {
  const { inAll, ofOne } = shares();
  const own = all.filter((occupant) => occupant.workspaceId === workspaceId);
  const hasItsShare = own.length >= ofOne;
  if (!hasItsShare && all.length < inAll) return undefined;

  const idle = (hasItsShare ? own : all).filter(({ idleMs }) => idleMs !== undefined);
  const [idlest] = idle.sort((one, other) => (other.idleMs ?? 0) - (one.idleMs ?? 0));
  if (idlest) return idlest;
  const message = hasItsShare
    ? `${own.length} sandboxes of this workspace are at work. Close a terminal, or try again shortly.`
    : "This server runs all the sandboxes that it has room for. Try again shortly.";
  throw new Refusal("rate_limited", "too_many_sandboxes", message);
}
