import type { McpConnection } from "@/lib/agents/connections/connection";
import { describeRules } from "../connections/access/describe";
import type { Session } from "./session";

const LONGEST_INSTRUCTIONS = 6000;

/** What the agent's files and the server itself say of its tools as a whole. Empty if that is nothing. */
export function guidanceFor(connection: McpConnection, { instructions }: Session): string {
  const { name, spec, access, surface, entities, rules } = connection;
  // A tool that is never allowed is not on offer, so the model need not hear of it.
  const endpoints = Object.entries(access.endpoints).filter(([, rule]) => rule.confirm !== "never");
  const offered = { ...access, endpoints: Object.fromEntries(endpoints), unlisted: {} };
  const own = [spec.description, surface, entities, rules, describeRules({ ...connection, access: offered })];
  const said = instructions.trim() && `The server says:\n${wholeWordsOf(instructions.trim(), LONGEST_INSTRUCTIONS)}`;

  const text = [said, ...own].filter(Boolean).join("\n\n");
  return text && `<mcp_server name="${name}">\n${text}\n</mcp_server>`;
}

/** Cut between words, since half of a secret would not be recognised as one. */
export function wholeWordsOf(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, Math.max(text.lastIndexOf(" ", length), 0))} …`;
}
