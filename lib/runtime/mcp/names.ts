import { inToolLetters, mcpPrefixOf } from "@/lib/agents/connections/tool-names";
import { sha256 } from "@/lib/platform/ids";

const LONGEST = 64;
const HASH_LENGTH = 6;

/** `connection__tool`, in the letters and the length that every provider takes, and unlike any name that is taken. */
export function modelNameOf(connection: string, tool: string, taken: ReadonlySet<string>): string {
  const name = mcpPrefixOf(connection) + inToolLetters(tool);
  if (name.length <= LONGEST && !taken.has(name)) return name;
  const hash = sha256(JSON.stringify([connection, tool])).slice(0, HASH_LENGTH);
  return `${name.slice(0, LONGEST - HASH_LENGTH - 1)}_${hash}`;
}
