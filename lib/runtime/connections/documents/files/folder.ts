export const LOCK_FILE = "document.lock";

export function folderOf(connection: string): string {
  return `connections/${connection}/`;
}

/** Where a `specUrl` that is no address may point: beside spec.json, or from the top of the agent's tree. */
export function placesOf(specUrl: string, connection: string): string[] {
  const path = specUrl.replace(/^\.\//, "");
  return [folderOf(connection) + path, path];
}
