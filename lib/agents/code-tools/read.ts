import { isRecord } from "@/lib/platform/clean";
import { sha256 } from "@/lib/platform/ids";
import { OUT_OF_TIME, withinTime } from "@/lib/platform/within-time";
import { problemsOf } from "../files/problems";
import type { FileProblem, Files } from "../files/schema";
import { hashFiles, onlyPaths } from "../versions/tree";
import { claimantOf, handlerPathsFor, TOOL_SCRIPT_PATHS, TOOL_TEXT_PATHS, toolHandledBy } from "./layout";
import type { Language } from "./schema";
import { compileScript, loadCompiler } from "./script";
import type { ToolSpecFile } from "./spec";

/** For all of an agent's scripts together. Some short texts would take the compiler for ever. */
const COMPILE_MS = 4000;

export interface CodeTool extends ToolSpecFile {
  language: Language;
  handlerPath: string;
  /** Its own files, and those in tools/ that belong to no tool. */
  files: Files;
  /** Those of its files that are TypeScript or JavaScript, compiled. */
  scripts: Files;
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
  const { scripts, problems } = compileAll(onlyPaths(files, (path) => TOOL_SCRIPT_PATHS.test(path)));
  const hashes = hashFiles(files);
  const names = new Set(specs.map(({ name }) => name));
  const owners = new Set([...names, ...[...files.keys()].map(toolHandledBy)]);
  const code: CodeTools = { tools: [], unfinished: handlersWithoutSpec(files, names) };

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
      scripts: onlyPaths(scripts, isVisible),
      hash: sha256(JSON.stringify([...onlyPaths(hashes, isVisible)].sort())),
    });
  }
  return { code, problems };
}

function compileAll(sources: Files): { scripts: Files; problems: FileProblem[] } {
  const scripts = new Map<string, string>();
  const problems: FileProblem[] = [];
  if (sources.size === 0) return { scripts, problems };

  loadCompiler();
  let reached = "";
  try {
    withinTime(COMPILE_MS, () => {
      for (const [path, text] of sources) {
        reached = path;
        problems.push(...problemsOf(path, () => scripts.set(path, compileScript(path, text).code)));
      }
    });
  } catch (error) {
    if (!isRecord(error) || error.code !== OUT_OF_TIME) throw error;
    problems.push({ file: reached, message: "it takes too long to compile. Make it shorter, or less deeply nested." });
  }
  return { scripts, problems };
}

function handlersWithoutSpec(files: Files, names: Set<string>): CodeTools["unfinished"] {
  return [...files.keys()].flatMap((path) => {
    const name = toolHandledBy(path);
    if (!name || names.has(name)) return [];
    return { source: path, message: `${name} has no description yet. Add tools/${name}/tool.json.` };
  });
}
