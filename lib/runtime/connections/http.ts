import { egressFetch } from "@/lib/platform/egress/fetch";
import { encodeBody } from "./encode";
import { readReply } from "./read-reply";
import type { Exchange, Outgoing, Reply } from "./transport";

/** A request as it will be on the wire. */
export interface WireRequest {
  method: string;
  url: URL;
  headers: Headers;
  body?: string;
}

/** Follows no redirect, so credentials go to the base URL alone. `sign` may add headers, last of all. */
export async function sendHttp(
  { method, url, data, wire, ...outgoing }: Outgoing,
  { signal }: Exchange,
  sign?: (request: WireRequest) => unknown,
): Promise<Reply> {
  const encoded = data === undefined ? undefined : encodeBody(data, wire);
  const headers = new Headers(outgoing.headers);
  const usual = { accept: "application/json, */*;q=0.5", "user-agent": "Switchboard", "content-type": encoded?.type };
  for (const [name, value] of Object.entries(usual)) if (value && !headers.has(name)) headers.set(name, value);
  if (encoded && wire.contentType) headers.set("content-type", wire.contentType);

  const body = encoded?.text;
  await sign?.({ method, url, headers, body });
  const response = await egressFetch(url, { method, headers: [...headers], body, signal, redirect: "manual" });
  return { ...(await readReply(response)), url: url.href };
}
