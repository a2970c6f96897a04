import type { ApiConnection } from "@/lib/agents/connections/connection";
import { DOCS_TOOL } from "@/lib/agents/connections/tool-names";
import type { Tool } from "../tools/tool";
import { surfaceOf } from "./access/reach";
import { wordsOf } from "./names";

const MOST_FOUND = 5;

/** For connections whose notes are too long for the system message. */
export function docsTool(connections: ApiConnection[]): Tool {
  return {
    name: DOCS_TOOL,
    kind: "connection",
    description: "Gives a connection's full notes on an endpoint or an entity.",
    parameters: {
      type: "object",
      properties: {
        connection: { type: "string", enum: connections.map(({ name }) => name) },
        search: { type: "string", description: 'An endpoint such as "GET /items/{id}", an entity, or a few words.' },
      },
      required: ["connection", "search"],
      additionalProperties: false,
    },
    writes: false,
    run({ connection: name, search }) {
      const passages = connections.filter((connection) => connection.name === name).flatMap(passagesOf);
      return closestTo(String(search), passages).join("\n\n") || "Nothing in its notes has those words. Try others.";
    },
  };
}

function passagesOf(connection: ApiConnection): string[] {
  const sections = Object.values(surfaceOf(connection));
  const endpoints = sections.flatMap(({ text, isExcluded }) => (isExcluded ? [] : text));
  const prose = [connection.entities, connection.rules, sections.length > 0 ? "" : connection.surface];
  return [...endpoints, ...prose.flatMap((text) => text.split(/\n+(?=#)/))];
}

function closestTo(search: string, passages: string[]): string[] {
  const wanted = wordsOf(search);
  const scored = passages.map((passage) => {
    const heading = wordsOf(passage.split("\n", 1)[0] ?? "");
    const all = wordsOf(passage);
    const shared = (words: string[]) => wanted.filter((word) => words.includes(word)).length;
    // Of two headings that have all the words, the shorter is what was meant.
    return { passage, score: shared(all) + shared(heading) * (2 + 1 / (heading.length + 1)) };
  });
  const found = scored.filter(({ score }) => score > 0).sort((one, other) => other.score - one.score);
  return found.slice(0, MOST_FOUND).map(({ passage }) => passage);
}
