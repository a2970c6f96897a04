import { PassThrough } from "node:stream";
import { topic } from "@/lib/platform/bus";
import type { InWorkspace } from "@/lib/platform/db/workspace";
import { decrypt, encrypt } from "@/lib/platform/secrets";

const PIECE_LENGTH = 7_000;
const SIGN_OF_LIFE_MS = 2_000;
const MOST_SILENT = 8;

/** One end of a two-way line. Messages arrive in order and once, or the line ends. */
export interface Pipe<Sent, Received> {
  send(message: Sent): void;
  /** Ends when either side closes, or the line breaks. */
  received: AsyncIterableIterator<Received>;
  /** What was sent before still arrives. */
  close(): void;
}

/** Both ends of a line within this process. */
export function localPipe<There, Back>(): [Pipe<There, Back>, Pipe<Back, There>] {
  const [there, back] = [inbox<There>(), inbox<Back>()];
  function close(): void {
    there.end();
    back.end();
  }
  return [
    { send: there.put, received: back.messages, close },
    { send: back.put, received: there.messages, close },
  ];
}

interface Piece {
  /** The bus may lose a message, and a gap in these shows it. */
  number: number;
  text: string;
  ends?: "message" | "line";
}

/** One end of a line between two replicas. It is encrypted, as a sandbox's output may hold its secrets. */
export function busPipe<Sent, Received>(
  { workspaceId }: InWorkspace,
  lineId: string,
  side: "caller" | "host",
): Pipe<Sent, Received> {
  const outgoing = topic<Piece>(`line ${lineId} from ${side}`);
  const incoming = topic<Piece>(`line ${lineId} from ${side === "host" ? "caller" : "host"}`);
  const { put, end, messages } = inbox<Received>();
  let [sent, heard, silences] = [0, 0, 0];
  let unfinished = "";
  let sending = Promise.resolve();
  let isClosed = false;

  function publish(text: string, ends?: Piece["ends"]): void {
    const piece = { number: sent++, text, ends };
    sending = sending.then(() => outgoing.publish(piece));
  }

  function close(): void {
    if (isClosed) return;
    isClosed = true;
    publish("", "line");
    unsubscribe();
    clearInterval(pulse);
    end();
  }

  const unsubscribe = incoming.subscribe(({ number, text, ends }) => {
    silences = 0;
    if (number !== heard++ || ends === "line") return close();
    unfinished += text;
    if (ends !== "message") return;
    put(JSON.parse(decrypt(workspaceId, unfinished)) as Received);
    unfinished = "";
  });
  const pulse = setInterval(() => (++silences > MOST_SILENT ? close() : publish("")), SIGN_OF_LIFE_MS);

  function send(message: Sent): void {
    if (isClosed) return;
    const text = encrypt(workspaceId, JSON.stringify(message));
    for (let at = 0; at < text.length; at += PIECE_LENGTH) {
      publish(text.slice(at, at + PIECE_LENGTH), at + PIECE_LENGTH >= text.length ? "message" : undefined);
    }
  }

  return { send, received: messages, close };
}

function inbox<Message>(): { put(message: Message): void; end(): void; messages: AsyncIterableIterator<Message> } {
  const queue = new PassThrough({ objectMode: true });
  return {
    put: (message) => void (queue.writable && queue.write(message)),
    end: () => void (queue.writable && queue.end()),
    messages: queue[Symbol.asyncIterator](),
  };
}
