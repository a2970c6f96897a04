import type { Node } from "jsonc-parser";
import type { z } from "zod";
import { fileFault } from "@/lib/platform/intake/fault";
import { lineInJson, readJsonValues } from "@/lib/platform/intake/json-values";
import { parseJsonFile } from "../files/json-file";
import { problemsOf } from "../files/problems";
import type { FileProblem, Files } from "../files/schema";
import { Access } from "./access-schema";
import type { Connection } from "./connection";
import { keyFault } from "./endpoint-key";
import { ConnectionName, Spec, type McpSpec } from "./spec-schema";

export const SPEC_PATHS = /^connections\/[^/]+\/spec\.json$/;
export const ACCESS_PATHS = /^connections\/[^/]+\/access\.json$/;
const MISNAMED = /^connections\/[^/]+\/(spec|access)\.(json[c5]?|ya?ml)$/i;

export function parseSpec(path: string, text: string): Spec {
  return parseWhole(Spec, path, text);
}

/** With the connection's spec, it also refuses a rule that no call could match. */
export function parseAccess(path: string, text: string, spec?: Spec): Access {
  const checked = Access.superRefine(({ endpoints }, context) => {
    for (const key of Object.keys(endpoints)) {
      const message = spec && keyFault(key, spec);
      if (message) context.addIssue({ code: "custom", path: ["endpoints", key], message });
    }
  });
  return parseWhole(checked, path, text);
}

/** JSON keeps only the last of two keys that are the same, which here would drop a rule without a word. */
function parseWhole<Schema extends z.ZodType>(schema: Schema, path: string, text: string): z.output<Schema> {
  const parsed = parseJsonFile(schema, path, text);
  const [repeat] = readJsonValues(text, path).flatMap(repeatedKeys);
  if (!repeat) return parsed;
  const cause = `"${String(repeat.value)}" is given twice, and only the last would count. Join the two.`;
  throw fileFault("invalid_file", path, lineInJson(text)(repeat), cause);
}

function repeatedKeys({ type, children = [] }: Node): Node[] {
  const keys = type === "object" ? children.flatMap((property) => property.children?.[0] ?? []) : [];
  const firsts = new Map(keys.toReversed().map((key) => [key.value as unknown, key]));
  return [...keys.filter((key) => firsts.get(key.value) !== key), ...children.flatMap(repeatedKeys)];
}

/** A folder with no spec is no connection yet, so that its files can be saved in any order. */
export function readConnections(
  files: Files,
  manifest: { path: string; servers: Record<string, McpSpec> },
): { connections: Connection[]; problems: FileProblem[] } {
  const problems = misnamedFiles(files);

  function read<Parsed>(path: string, parse: (path: string, text: string) => Parsed): Parsed | undefined {
    const text = files.get(path);
    let parsed: Parsed | undefined;
    if (text !== undefined) problems.push(...problemsOf(path, () => (parsed = parse(path, text))));
    return parsed;
  }

  const folders = [...files.keys()].flatMap((path) => /^connections\/([^/]+)\//.exec(path)?.[1] ?? []);
  const names = [...new Set([...folders, ...Object.keys(manifest.servers)])].sort();
  const connections = names.flatMap((name): Connection | [] => {
    const folder = `connections/${name}/`;
    const specPath = `${folder}spec.json`;
    const listed = Object.hasOwn(manifest.servers, name) ? manifest.servers[name] : undefined;
    if (files.has(specPath)) problems.push(...nameProblems(name, specPath, listed && manifest.path));

    const spec = read(specPath, parseSpec) ?? listed;
    const access = read(`${folder}access.json`, (path, text) => parseAccess(path, text, spec)) ?? Access.parse({});
    if (!spec) return [];
    const own = filesUnder(files, folder);
    const prose = (file: string) => own.get(file)?.trim() ?? "";
    return {
      name,
      path: listed ? manifest.path : specPath,
      spec,
      access,
      surface: prose("surface.md"),
      entities: prose("entities.md"),
      rules: prose("rules.md"),
      files: own,
    };
  });
  return { connections, problems };
}

function filesUnder(files: Files, folder: string): Files {
  const inside = [...files].filter(([path]) => path.startsWith(folder));
  return new Map(inside.map(([path, text]) => [path.slice(folder.length), text]));
}

function nameProblems(name: string, file: string, alsoIn: string | undefined): FileProblem[] {
  if (alsoIn) return [{ file, message: `${alsoIn} has an MCP server named "${name}" too. Rename one.` }];
  const fault = ConnectionName.safeParse(name).error?.issues[0]?.message;
  return fault ? [{ file, message: `the name of its folder ${fault}.` }] : [];
}

/** Rules in a file that is never read would protect nothing. A spec.yaml is more likely an OpenAPI document. */
function misnamedFiles(files: Files): FileProblem[] {
  return [...files.keys()]
    .filter((path) => MISNAMED.test(path) && !SPEC_PATHS.test(path) && !ACCESS_PATHS.test(path))
    .filter((path) => !/\/spec\.ya?ml$/.test(path))
    .map((file) => ({ file, message: "a connection is read only from spec.json and access.json. Rename this file." }));
}
