import { usageFault } from "../failure";

const ON_THIS_MACHINE = /^(localhost|127(\.\d+){3}|\[::1\])(:|\/|$)/i;

/** A server's address, from any way of writing it: with no scheme, with a last slash, or with /api/v1. */
export function serverUrl(given: string): string {
  const text = given.trim();
  const scheme = ON_THIS_MACHINE.test(text) ? "http" : "https";
  const url = URL.parse(text.includes("://") ? text : `${scheme}://${text}`);
  if (url?.username || url?.password) throw usageFault("A server's URL cannot hold a user name or a password.");
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw usageFault(`"${text}" is not a server's URL. Write it like https://agents.example.com.`);
  }
  return url.origin + url.pathname.replace(/(\/api\/v1)?\/*$/, "");
}

export function travelsUnencrypted(url: string): boolean {
  return url.startsWith("http:") && !ON_THIS_MACHINE.test(new URL(url).host);
}
