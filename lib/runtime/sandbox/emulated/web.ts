import { MB } from "../limits";
import type { HostGate } from "../network/gate";
import type { WebReply, WebRequest } from "./messages";

const MAX_REDIRECTS = 10;
/** The reply passes through the server's memory. */
const MAX_REPLY_BYTES = 16 * MB;
const REDIRECTS = [301, 302, 303, 307, 308];

/** A request of the emulated `curl`. Each redirect passes the gate anew. */
export async function requestFor(gate: HostGate, request: WebRequest, signal: AbortSignal): Promise<WebReply> {
  let { method, body } = request;
  let url = new URL(request.url);
  const headers = new Headers(request.headers);
  // Another Host would reach another site at the same address.
  headers.delete("host");

  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!/^https?:$/.test(url.protocol)) throw new Error("Only http:// and https:// can be reached.");
    const response = await gate.fetch(url, { method, headers: [...headers], body, signal });
    const { status, statusText } = response;
    const location = response.headers.get("location");
    if (!request.followRedirects || !location || !REDIRECTS.includes(status)) {
      return {
        status,
        statusText,
        url: url.href,
        headers: Object.fromEntries(response.headers),
        body: await bodyOf(response),
      };
    }

    await response.body?.cancel();
    const next = new URL(location, url);
    if (next.origin !== url.origin) for (const name of ["authorization", "cookie"]) headers.delete(name);
    if (status < 307 && method !== "HEAD") [method, body] = ["GET", undefined];
    url = next;
  }
  throw new Error(`There were more than ${MAX_REDIRECTS} redirects.`);
}

async function bodyOf({ body }: Response): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw new Error(`The reply is larger than ${MAX_REPLY_BYTES / MB} MB.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
