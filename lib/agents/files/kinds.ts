import { splitPassages, type Passage } from "@/lib/search/passages";
import { parseJsonFile } from "./json-file";
import { Manifest } from "./schema";

export const MANIFEST_PATH = "switchboard.json";
export const PROMPT_PATH = "prompt.md";

export interface FileKind<Parsed> {
  paths: RegExp;
  /** Throws a Refusal that names the file, the line and the cause. */
  parse(path: string, text: string): Parsed;
}

/** The one parser for each kind of file. A file of no kind is kept as it is. */
export const FILE_KINDS = {
  manifest: {
    paths: /^(switchboard|amodal)\.json$/,
    parse: (path, text): Manifest => parseJsonFile(Manifest, path, text),
  },
  prompt: {
    paths: /^prompt\.md$/,
    parse: (_path, text): string => text.trim(),
  },
  knowledge: {
    paths: /^knowledge\/.+\.(md|markdown|mdx|txt)$/i,
    parse: (path, text): Passage[] => splitPassages(path, text),
  },
} satisfies Record<string, FileKind<unknown>>;
