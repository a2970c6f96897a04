export const REQUEST_TOOL = "request";
export const DOCS_TOOL = "connection_docs";

/** Keeps to the letters that every provider takes in a tool's name. */
export function inToolLetters(text: string): string {
  return text.replace(/[^\w-]/g, "_");
}

/** How the name of each tool of an MCP server starts. */
export function mcpPrefixOf(connection: string): string {
  return `${inToolLetters(connection).replace(/^\d/, "_$&")}__`;
}
