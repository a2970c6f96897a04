import { isAllowListed } from "@/lib/platform/egress/addresses";
import { egressFetch } from "@/lib/platform/egress/fetch";
import { isListed } from "@/lib/platform/egress/listed";
import { quoted } from "@/lib/platform/intake/fault";
import { findingOf } from "../connections/health/classify";

const MOST_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const HEADERS = {
  "user-agent": "Mozilla/5.0 (compatible; Switchboard)",
  accept: "text/markdown, text/html;q=0.9, text/plain;q=0.8, application/json;q=0.8, */*;q=0.1",
};

/** Follows redirects itself, so that the agent's list of hosts holds for each. */
export async function download(
  address: string,
  allowedHosts: string[] | undefined,
  signal: AbortSignal,
  send: typeof fetch = egressFetch,
): Promise<{ url: URL; response: Response }> {
  let url = permitted(/^[a-z][\w+.-]*:(?!\d+(\/|$))/i.test(address) ? address : `https://${address}`, allowedHosts);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const response = await send(url, { headers: HEADERS, redirect: "manual", signal }).catch((error: unknown) => {
      throw new Error(`${url.host} could not be read. ${findingOf(error).message}`);
    });
    const location = response.headers.get("location");
    if (!location || !REDIRECTS.includes(response.status)) return { url, response };
    await response.body?.cancel();
    url = permitted(location, allowedHosts, url);
  }
  throw new Error(`${address} redirects more than ${MOST_REDIRECTS} times.`);
}

function permitted(address: string, allowedHosts: string[] | undefined, base?: URL): URL {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error(`${quoted(address)} is not an http or https URL.`);
  if (url.username || url.password) throw new Error("A URL with a user or a password in it is not fetched.");
  // Egress refuses plain HTTP, and nearly every such link works over HTTPS too.
  if (!isAllowListed(url.hostname, portOf(url))) url.protocol = "https:";
  if (allowedHosts && !isListed(allowedHosts, url.hostname, portOf(url))) {
    throw new Error(`This agent may not read ${url.host}, only ${allowedHosts.join(", ")}.`);
  }
  return url;
}

function portOf({ port, protocol }: URL): number {
  return Number(port) || (protocol === "https:" ? 443 : 80);
}
