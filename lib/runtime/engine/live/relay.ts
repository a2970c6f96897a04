import { startOf } from "@/lib/platform/clean";
import { turnText, type DraftPosition } from "./topics";

const WATCH_LASTS_MS = 3_000;
/** At six bytes a character, the worst that JSON makes of one, this fits a bus message. */
const CHUNK_LENGTH = 1_200;

export interface Relay {
  addText(text: string): void;
  logGrew(lastSeq: number): void;
  watch(position: DraftPosition): void;
}

/** Keeps the text that is not in the log yet, and puts it on the bus only while someone watches. */
export function startRelay(turnId: string): Relay {
  const watchers = turnText(turnId);
  let afterSeq = 0;
  let draft = "";
  let sent = 0;
  let hasNews = false;
  let watchedUntil = 0;
  let sending = false;

  // One message at a time keeps them in order, and gathers the tokens that come meanwhile.
  async function send(): Promise<void> {
    if (sending || Date.now() > watchedUntil) return;
    sending = true;
    while (hasNews || sent < draft.length) {
      const chunk = { afterSeq, offset: sent, text: startOf(draft.slice(sent), CHUNK_LENGTH) };
      sent += chunk.text.length;
      hasNews = false;
      await watchers.publish(chunk);
    }
    sending = false;
  }

  return {
    addText(text) {
      draft += text;
      void send();
    },
    logGrew(lastSeq) {
      [afterSeq, draft, sent, hasNews] = [lastSeq, "", 0, true];
      void send();
    },
    watch(position) {
      watchedUntil = Date.now() + WATCH_LASTS_MS;
      hasNews ||= position.afterSeq !== afterSeq;
      sent = position.afterSeq === afterSeq ? Math.min(sent, position.offset) : 0;
      void send();
    },
  };
}
