import { parseSpec } from "@/lib/agents/connections/read";
import type { ApiSpec } from "@/lib/agents/connections/spec-schema";
import { surfaceSections } from "@/lib/models/language/surface";
import type { Files } from "@/lib/agents/files/schema";
import { MAX_FILE_BYTES } from "@/lib/agents/versions/check-tree";
import { Refusal } from "@/lib/platform/errors";
import { withValue } from "@/lib/platform/json-edit";
import type { ApiDocument } from "../api-document";
import { someOf } from "../prose";
import type { Difference } from "../schema";
import { driftBetween } from "./drift";
import { folderOf, LOCK_FILE } from "./folder";
import { lockOf, parseLock, type Lock } from "./lock";
import { mergeEndpoints } from "./merge-json";
import { mergeMarkdown } from "./merge-markdown";
import { mergeRules } from "./merge-rules";

export interface Synced {
  /** The connection's files that a document has a part in, by their paths in the agent's tree. */
  files: Files;
  drift: Difference[];
  notes: string[];
  operations: number;
}

/**
 * A connection's files, brought into step with its document. Its address and its credentials are never touched.
 * `specUrl` is where this document lies, which a connection that names none then keeps.
 */
export function syncFiles(document: ApiDocument, name: string, files: Files, specUrl?: string): Synced {
  const pathOf = (file: string) => folderOf(name) + file;
  const textOf = (file: string) => files.get(pathOf(file));
  const specText = textOf("spec.json") ?? "";
  const spec = specToSync(name, specText, document);
  const now = lockOf(document, spec.filter);
  const operations = Object.keys(now.surface).length;
  if (operations === 0) throw emptyFilter(document);

  const locked = textOf(LOCK_FILE);
  const was = locked ? parseLock(pathOf(LOCK_FILE), locked) : lockOfHandWritten(textOf("surface.md") ?? "", now);
  const surface = mergeMarkdown(textOf("surface.md") ?? "", was.surface, now.surface);
  const entities = mergeMarkdown(textOf("entities.md") ?? "", was.entities, now.entities);
  const rules = { was: was.rules, now: now.rules, isByHand: !locked };
  const located = specUrl && !spec.specUrl ? withValue(specText, ["specUrl"], specUrl) : specText;
  const texts = Object.entries({
    "spec.json": mergeEndpoints(located, was.wires, now.wires),
    "access.json": mergeRules(pathOf("access.json"), textOf("access.json") ?? "{}\n", rules),
    "surface.md": surface.text,
    "entities.md": entities.text,
    [LOCK_FILE]: `${JSON.stringify(now, null, 1)}\n`,
  });
  if (texts.some(([, text]) => Buffer.byteLength(text) > MAX_FILE_BYTES)) throw tooLarge(operations);

  const drift = driftBetween(was, now);
  // What a document lacks was said at the import, and is not worth a warning at every check.
  const hasNews = drift.some(({ change }) => change !== "changed");
  const kept = [...surface.kept, ...entities.kept];
  const hasMoved = was.server && now.server && was.server !== now.server && now.server !== spec.baseUrl;
  const isAnother = specUrl && spec.specUrl && specUrl !== spec.specUrl && drift.length > 0;
  const notes = [
    kept.length > 0 &&
      `You have edited these, and the document has changed or dropped them. Your text stays: ${someOf(kept, 10)}.`,
    hasMoved && `The document now names ${now.server} as its server. baseUrl stays until you change it.`,
    isAnother &&
      `specUrl still names ${spec.specUrl}, which the next sync reads. Change it to stay with this document.`,
  ];
  return {
    files: new Map(texts.filter(([, text]) => text).map(([file, text]) => [pathOf(file), text])),
    drift,
    notes: [...notes.filter((note) => typeof note === "string"), ...(hasNews ? document.notes : [])],
    operations,
  };
}

function specToSync(name: string, text: string, { format }: ApiDocument): ApiSpec {
  const spec = parseSpec(`${folderOf(name)}spec.json`, text);
  const kind = spec.protocol === "mcp" ? "mcp" : spec.format;
  if (spec.protocol === "rest" && (kind === format || (kind === "rest" && format === "openapi"))) return spec;
  const message = `The connection ${name} is of the kind ${kind}, and this document is ${format}. Import it under another name.`;
  throw new Refusal("invalid", "wrong_document", message);
}

/** With no lock, whatever surface.md names counts as known, and all that it says as a person's own. */
function lockOfHandWritten(surface: string, now: Lock): Lock {
  const keys = surfaceSections(surface).map(({ key }) => key);
  const known = keys.map((key) => [key, now.surface[key] ?? []] as const);
  return { surface: Object.fromEntries(known), entities: {}, rules: {}, wires: {} };
}

function emptyFilter({ operations }: ApiDocument): Refusal {
  const tags = [...new Set(operations.flatMap((operation) => operation.tags))];
  const hint = `Its paths are like ${operations[0]?.path}${tags.length > 0 ? `, and its tags are ${someOf(tags, 12)}` : ""}.`;
  return new Refusal("invalid", "empty_filter", `The filter lets none of the document's operations through. ${hint}`);
}

function tooLarge(operations: number): Refusal {
  const message = `${operations} operations are more than one connection can hold. Choose some with a filter.`;
  return new Refusal("too_large", "document_too_large", message);
}
