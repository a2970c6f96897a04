import { sha256 } from "@/lib/platform/ids";
import type { FileProblem, Files } from "../files/schema";
import { hashFiles, onlyPaths } from "../versions/tree";
import {
  claimantOf,
  FLAT_HANDLER_PATHS,
  handlerPathsFor,
  TOOL_SCRIPT_PATHS,
  TOOL_TEXT_PATHS,
  toolHandledBy,
} from "./layout";
import type { Language } from "./schema";
import type { ToolSpecFile } from "./spec";

export interface CodeTool extends ToolSpecFile {
  language: Language;
  handlerPath: string;
  /** Its own files, and those in tools/ that belong to no tool. */
  files: Files;
  /** Changes when any of its files does. */
  hash: string;
}

export interface CodeTools {
  tools: CodeTool[];
  /** Files are saved one at a time, so half a tool is no fault. It is not offered. */
  unfinished: { source: string; message: string }[];
}

export function readCodeTools(tree: Files, specs: ToolSpecFile[]): { code: CodeTools; problems: FileProblem[] } {
  const files = onlyPaths(tree, (path) => TOOL_SCRIPT_PATHS.test(path) || TOOL_TEXT_PATHS.test(path));
  const problems: FileProblem[] = [];
  const hashes = hashFiles(files);
  const names = new Set(specs.map(({ name }) => name));
  const owners = new Set([...names, ...[...files.keys()].map(toolHandledBy)]);
  const code: CodeTools = { tools: [], unfinished: [...handlersWithoutSpec(files, names), ...strays(files, names)] };

  for (const spec of specs) {
    const places = handlerPathsFor(spec.path);
    const [handlerPath, second] = places.filter((path) => files.has(path));
    if (second) problems.push({ file: second, message: `${spec.name} has a handler in ${handlerPath}. Delete one.` });
    if (!handlerPath) {
      const message = `${spec.name} has no handler yet. Add ${places[0]} or ${places.at(-1)}.`;
      code.unfinished.push({ source: spec.path, message });
      continue;
    }
    const isVisible = (path: string) => claimantOf(path) === spec.name || !owners.has(claimantOf(path));
    code.tools.push({
      ...spec,
      language: handlerPath.endsWith(".py") ? "python" : "typescript",
      handlerPath,
      files: onlyPaths(files, isVisible),
      hash: sha256(JSON.stringify([...onlyPaths(hashes, isVisible)].sort())),
    });
  }
  return { code, problems };
}

function handlersWithoutSpec(files: Files, names: Set<string>): CodeTools["unfinished"] {
  return [...files.keys()].flatMap((path) => {
    const name = toolHandledBy(path);
    if (!name || names.has(name)) return [];
    return { source: path, message: `${name} has no description yet. Add tools/${name}/tool.json.` };
  });
}

/** A script at the top of tools/ that no other imports was surely meant as a tool. */
function strays(files: Files, names: Set<string>): CodeTools["unfinished"] {
  const loose = [...files.keys()].filter((path) => FLAT_HANDLER_PATHS.test(path) && !names.has(claimantOf(path)));
  if (loose.length === 0) return [];
  const importLines = [...files.values()].flatMap((text) => text.match(/\b(import|from|require)\b.{0,200}/g) ?? []);
  const imported = new Set(importLines.join(" ").split(/[^\w-]+/));
  return loose.flatMap((path) => {
    const name = claimantOf(path);
    if (imported.has(name)) return [];
    return { source: path, message: `${name} has no description yet. Add tools/${name}.json.` };
  });
}
