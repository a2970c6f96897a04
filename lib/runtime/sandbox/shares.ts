import { Refusal } from "@/lib/platform/errors";
import { settings } from "@/lib/platform/settings";

/** The workspace of each command and terminal that this process runs. */
const seats = new Set<{ workspaceId: string }>();

/** Of lasting sandboxes, and of commands: how many this process has room for, and how many one workspace gets. */
export function shares(): { inAll: number; ofOne: number } {
  const inAll = settings().SWITCHBOARD_SANDBOXES;
  return { inAll, ofOne: Math.ceil(inAll / 2) };
}

/** Counts one more command or terminal, or refuses it. Returns the way to give its place back. */
export function takeSeat(workspaceId: string): () => void {
  const { inAll, ofOne } = shares();
  const own = [...seats].filter((seat) => seat.workspaceId === workspaceId);
  if (own.length >= ofOne) {
    throw busy(`This workspace's sandboxes already run ${ofOne} commands. Wait for one, or close a terminal.`);
  }
  if (seats.size >= inAll) throw busy("This server runs all the commands that it has room for. Try again shortly.");
  const seat = { workspaceId };
  seats.add(seat);
  return () => void seats.delete(seat);
}

export function busy(message: string): Refusal {
  return new Refusal("rate_limited", "sandbox_busy", message);
}
