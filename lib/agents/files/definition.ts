import type { Passage } from "@/lib/search/passages";
import { scriptProblems } from "../code-tools/compile";
import { readCodeTools, type CodeTools } from "../code-tools/read";
import type { Connection } from "../connections/connection";
import { readConnections } from "../connections/read";
import type { GraphDefinition } from "../graphs/schema";
import { syntaxProblems } from "../messages/jinja/check";
import type { TemplateFile } from "../messages/parse";
import { withPackages } from "../packages/overlay";
import type { Query } from "../queries/parse";
import { FILE_KINDS, GRAPH_PATH, MANIFEST_PATH, type FileKind } from "./kinds";
import { invalidFiles, problemsOf } from "./problems";
import { clientToolsInSandbox } from "./sandbox-tools";
import type { FileProblem, Files, Manifest } from "./schema";
import type { Skill } from "./skill";
import type { SubAgent } from "./sub-agent";
import { toolNameClashes } from "./tool-names";
import { toolName } from "./tool-schema";

/** Files that were surely meant to be read, and would not be. */
const NEAR_MISSES: [paths: RegExp, message: string][] = [
  [/^graph\.yml$/, `a graph is read only from ${GRAPH_PATH}. Rename this file.`],
  [
    /^queries\/.+\.(ya?ml|json|p(g)?sql|sql\.\w+)$/i,
    "a query is a .sql file, with its settings as front matter above the SQL. Rename this file.",
  ],
  [
    /^templates\/.+\.(hbs|handlebars|mustache|liquid|njk|ejs|mjml|eml|tm?pl)$/i,
    "a template ends in .html, .txt or .md, and is written in Jinja. Rename this file.",
  ],
];

/** What an agent's files mean. */
export interface AgentDefinition {
  manifest: Manifest;
  prompt: string;
  knowledge: Passage[];
  graph?: GraphDefinition;
  skills: Skill[];
  subAgents: SubAgent[];
  connections: Connection[];
  queries: Query[];
  templates: TemplateFile[];
  code: CodeTools;
}

/** Parses a whole tree, or refuses it with all of its problems, and those that were `found` before. */
export function parseAgent(files: Files, found: FileProblem[] = []): AgentDefinition {
  const { agent, problems } = readTree(files);
  problems.push(...found);
  if (!agent || problems.length > 0) throw invalidFiles(problems);
  return agent;
}

export function checkAgent(files: Files): FileProblem[] {
  return [...readTree(files).problems, ...scriptProblems(files)];
}

function readTree(files: Files): { agent?: AgentDefinition; problems: FileProblem[] } {
  const paths = [...files.keys()].sort();
  const problems = misnamedFiles(paths);

  function readAll<Parsed>(kind: FileKind<Parsed>): Parsed[] {
    const parsed: Parsed[] = [];
    for (const path of paths.filter((candidate) => kind.paths.test(candidate))) {
      problems.push(...problemsOf(path, () => parsed.push(kind.parse(path, files.get(path) ?? ""))));
    }
    return parsed;
  }

  // Last in order of path, so that switchboard.json wins over amodal.json.
  const manifest = readAll(FILE_KINDS.manifest).at(-1);
  const rest = {
    prompt: readAll(FILE_KINDS.prompt)[0] ?? "",
    knowledge: readAll(FILE_KINDS.knowledge).flat(),
    graph: readAll(FILE_KINDS.graph)[0],
    skills: readAll(FILE_KINDS.skill),
    subAgents: readAll(FILE_KINDS.subAgent),
    queries: readAll(FILE_KINDS.query),
    templates: readAll(FILE_KINDS.template),
  };
  readAll(FILE_KINDS.proto);
  problems.push(...syntaxProblems(rest.templates));
  const manifestPath = paths.findLast((path) => FILE_KINDS.manifest.paths.test(path)) ?? MANIFEST_PATH;
  const outside = readConnections(withPackages(files, manifest?.packages), {
    path: manifestPath,
    servers: manifest?.mcp.servers ?? {},
  });
  const { code, problems: codeProblems } = readCodeTools(files, readAll(FILE_KINDS.toolSpec));
  problems.push(...outside.problems, ...codeProblems);
  if (!manifest) return { problems };
  problems.push(...clientToolsInSandbox(manifest).map((message) => ({ file: manifestPath, message })));
  const agent = { manifest, connections: outside.connections, code, ...rest };
  return { agent, problems: [...problems, ...toolNameClashes(agent, manifestPath), ...toolsOutOfReach(agent)] };
}

function misnamedFiles(paths: string[]): FileProblem[] {
  const problems: FileProblem[] = [];
  if (!paths.some((path) => FILE_KINDS.manifest.paths.test(path))) {
    problems.push({ file: MANIFEST_PATH, message: "every agent needs this file." });
  }
  for (const [near, message] of NEAR_MISSES) {
    problems.push(...paths.filter((path) => near.test(path)).map((file) => ({ file, message })));
  }
  return problems;
}

/** A sub-agent runs to its end within a turn, so it cannot wait for the client. */
function toolsOutOfReach({ manifest, subAgents }: AgentDefinition): FileProblem[] {
  const clientTools = manifest.tools.filter((tool) => typeof tool !== "string").map(toolName);
  return subAgents.flatMap(({ path, tools = [] }) =>
    tools
      .filter((name) => clientTools.includes(name))
      .map((name) => ({
        file: path,
        message: `tools: your app runs "${name}", and a sub-agent can use only tools that run on the server.`,
      })),
  );
}
