import { LOAD_SKILL } from "@/lib/models/language/guidance-block";
import type { CodeTools } from "../code-tools/read";
import { isApi, type Connection } from "../connections/connection";
import { DOCS_TOOL, REQUEST_TOOL } from "../connections/tool-names";
import { templatesOf, type TemplateFile } from "../messages/parse";
import { sandboxToolsOf } from "./sandbox-tools";
import type { FileProblem, Manifest } from "./schema";
import { toolName } from "./tool-schema";
import { WEB_TOOL_NAMES } from "./web-schema";

interface Claim {
  path: string;
  toolName: string;
}

interface ToolOwners {
  manifest: Manifest;
  connections: Connection[];
  code: CodeTools;
  queries: Claim[];
  templates: TemplateFile[];
  skills: { path: string }[];
  subAgents: Claim[];
}

/** Each file whose tool has a name that another has. One of the two would silently be out of the model's reach. */
export function toolNameClashes(agent: ToolOwners, manifestPath: string): FileProblem[] {
  const { manifest, connections, code, queries, templates, skills, subAgents } = agent;
  const owners = new Map<string, string>();
  const reserve = (names: string[], owner: string) =>
    names.forEach((name) => owners.set(name, owners.get(name) ?? owner));
  function claim({ path: file, toolName: name }: Claim): FileProblem[] {
    const owner = owners.get(name);
    reserve([name], file);
    return owner ? [{ file, message: `it needs the tool name "${name}", which ${owner} has taken. Rename one.` }] : [];
  }

  reserve(
    sandboxToolsOf(manifest).map(({ name }) => name),
    "the sandbox",
  );
  reserve(manifest.tools.filter((tool) => typeof tool !== "string").map(toolName), manifestPath);
  if (manifest.webTools) reserve(WEB_TOOL_NAMES, "webTools");
  if (connections.some(isApi)) reserve([REQUEST_TOOL, DOCS_TOOL], "connections/");
  const codeTools = code.tools.map(({ path, name }) => ({ path, toolName: name }));
  const problems = [...codeTools, ...queries, ...templatesOf(templates)].flatMap(claim);

  // Only now, since a tool from a file may take the place of a bare name in the manifest.
  reserve(manifest.tools.map(toolName), manifestPath);
  const loadSkill = skills.slice(0, 1).map(({ path }) => ({ path, toolName: LOAD_SKILL }));
  return [...problems, ...[...loadSkill, ...subAgents].flatMap(claim)];
}
