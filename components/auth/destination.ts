/** Where to go after signing in. The address comes from a link, so anything outside this console means Home. */
export function destinationWithin(origin: string, next: string | null): string {
  if (!next || !URL.canParse(next, origin)) return "/";
  const url = new URL(next, origin);
  return url.origin === origin ? url.href : "/";
}
