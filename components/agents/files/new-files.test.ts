import { expect, test } from "vitest";
import { parseAgent } from "@/lib/agents/files/definition";
import { ANY_FILE, companionsOf, NEW_FILE_KINDS, starterFor, TOOL_FILE_KINDS } from "./new-files";

function agentWith(path: string) {
  const added = [path, ...companionsOf(path)].map((file) => [file, starterFor(file)] as const);
  return parseAgent(new Map([["switchboard.json", '{ "name": "Shop" }'], ["prompt.md", "Help."], ...added]));
}

test.each(NEW_FILE_KINDS.filter((kind) => kind !== ANY_FILE))("a new $label can be saved as it starts", (kind) => {
  expect(() => agentWith(kind.pathFor(kind.example))).not.toThrow();
});

test.each(TOOL_FILE_KINDS)("a new $label gets a name that a tool may have, whatever was typed", (kind) => {
  expect(kind.pathFor("Größe & Café-Menü!")).toMatch(/\/gro_e_cafe_menu[./]/);
  expect(() => agentWith(kind.pathFor("注文"))).not.toThrow();
});
