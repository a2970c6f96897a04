import { newId, toShortId } from "@/lib/platform/ids";
import type { Step } from "../conversations/history";

/** Some servers give every call the same id, or one that a fallback provider would refuse. */
export function usableId(id: string, history: Step[]): string {
  const isTaken = history.some(({ calls }) => calls.some((call) => call.call_id === id));
  return /^[\w-]{1,40}$/.test(id) && !isTaken ? id : `call_${toShortId(newId())}`;
}
