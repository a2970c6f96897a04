import { splitPassages, type Passage } from "@/lib/search/passages";
import { TOOL_SCRIPT_PATHS, TOOL_SPEC_PATHS, TOOL_TEXT_PATHS } from "../code-tools/layout";
import { compileScript } from "../code-tools/script";
import { parseToolSpec } from "../code-tools/spec";
import { parseProto } from "../connections/proto-file";
import { ACCESS_PATHS, parseAccess, parseSpec, SPEC_PATHS } from "../connections/read";
import { parseGraph } from "../graphs/parse";
import { parseTemplate, TEMPLATE_PATHS } from "../messages/parse";
import { parseQuery, QUERY_PATHS } from "../queries/parse";
import { parseJsonFile } from "./json-file";
import { Manifest } from "./schema";
import { parseSkill } from "./skill";
import { parseSubAgent } from "./sub-agent";

export const MANIFEST_PATH = "switchboard.json";
export const PROMPT_PATH = "prompt.md";
export const GRAPH_PATH = "graph.yaml";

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
  graph: { paths: /^graph\.yaml$/, parse: parseGraph },
  skill: { paths: /^skills\/[^/]+\/SKILL\.md$/i, parse: parseSkill },
  subAgent: { paths: /^agents\/(?!README\.md$)[^/]+(\/AGENT)?\.md$/i, parse: parseSubAgent },
  connectionSpec: { paths: SPEC_PATHS, parse: parseSpec },
  connectionAccess: { paths: ACCESS_PATHS, parse: parseAccess },
  connectionText: {
    paths: /^connections\/[^/]+\/(surface|entities|rules)\.md$/,
    parse: (_path, text): string => text.trim(),
  },
  proto: { paths: /^connections\/[^/]+\/.+\.proto$/, parse: parseProto },
  toolSpec: { paths: TOOL_SPEC_PATHS, parse: parseToolSpec },
  toolScript: { paths: TOOL_SCRIPT_PATHS, parse: compileScript },
  toolText: { paths: TOOL_TEXT_PATHS, parse: (_path, text): string => text },
  query: { paths: QUERY_PATHS, parse: parseQuery },
  template: { paths: TEMPLATE_PATHS, parse: parseTemplate },
} satisfies Record<string, FileKind<unknown>>;
