import { topic, type Topic } from "@/lib/platform/bus";

/** A place in the text that the model is writing: which event it follows, and how much of it there is so far. */
export interface DraftPosition {
  afterSeq: number;
  offset: number;
}

/** To whichever replica runs the turn. A watcher says how far it has got, and repeats that for as long as it listens. */
export const turnCommands = topic<{ turnId: string } & ({ cancel: true } | { watch: DraftPosition })>("turn commands");

/** To a turn's watchers. With no text it only says that the log has grown. */
export function turnText(turnId: string): Topic<DraftPosition & { text: string }> {
  return topic(`turn ${turnId}`);
}
