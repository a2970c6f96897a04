import { fileFault } from "@/lib/platform/intake/fault";
import type { Passage } from "@/lib/search/passages";
import { FILE_KINDS, MANIFEST_PATH, type FileKind } from "./kinds";
import type { Files, Manifest } from "./schema";

/** What an agent's files mean. */
export interface AgentDefinition {
  manifest: Manifest;
  prompt: string;
  knowledge: Passage[];
}

/** Parses a whole tree, or refuses it at its first fault. */
export function parseAgent(files: Files): AgentDefinition {
  // Last in order of path, so that switchboard.json wins over amodal.json.
  const manifest = parseAll(files, FILE_KINDS.manifest).at(-1);
  if (!manifest) throw fileFault("invalid_file", MANIFEST_PATH, undefined, "every agent needs this file.");
  return {
    manifest,
    prompt: parseAll(files, FILE_KINDS.prompt)[0] ?? "",
    knowledge: parseAll(files, FILE_KINDS.knowledge).flat(),
  };
}

function parseAll<Parsed>(files: Files, kind: FileKind<Parsed>): Parsed[] {
  const paths = [...files.keys()].filter((path) => kind.paths.test(path)).sort();
  return paths.map((path) => kind.parse(path, files.get(path) ?? ""));
}
