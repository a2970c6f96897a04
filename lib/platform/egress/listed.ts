/** Whether a list of a workspace's own names a host. An entry is a host or `*.domain`, with a port or for every port. */
export function isListed(entries: string[], hostname: string, port?: number): boolean {
  return entries.some((entry) => {
    const [, host = "", listedPort] = /^(.*?)(?::(\d+))?$/.exec(entry.toLowerCase()) ?? [];
    if (port !== undefined && listedPort !== undefined && Number(listedPort) !== port) return false;
    return host.startsWith("*.") ? hostname.endsWith(host.slice(1)) : hostname === host;
  });
}
