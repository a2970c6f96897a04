import { isBuiltin } from "node:module";
import type { CodeTool } from "@/lib/agents/code-tools/read";
import { MEGABYTE } from "@/lib/platform/http/body";
import type { Packages } from "../dependencies/installed";
import { canonicalName, ECOSYSTEM_OF } from "../dependencies/schema";
import type { Failure } from "./protocol";
import { LONGEST_MESSAGE, MOST_PRINTED, type Ending } from "./workers/guest";
import type { Outcome } from "./workers/worker";

/** How Python, V8 and QuickJS each say so. */
const OUT_OF_MEMORY = /^(MemoryError|RangeError: Array buffer allocation failed|InternalError: out of memory)/;

/** Why a call gave no result, for the model and for the tool's author. */
export function explainFailure(
  tool: CodeTool,
  outcome: Exclude<Outcome, { type: "done" }>,
  packages: Packages,
): string {
  if (outcome.type === "ended") return explainEnding(tool, outcome);
  if (OUT_OF_MEMORY.test(outcome.message)) return explainEnding(tool, { cause: "memory" });
  const { place } = outcome;
  return `${place ? `${place.file}, line ${place.line}: ` : ""}${causeOf(tool, outcome, packages)}`;
}

/** Refuses before any code runs, so that a tool does not fail half way. */
export function checkDependencies(tool: CodeTool, packages: Packages): void {
  const wanted = tool.dependencies.map((name) => canonicalName(ECOSYSTEM_OF[tool.language], name));
  const missing = wanted.find((name) => !packages.installed.some((found) => found.name === name));
  if (missing) throw new Error(`${tool.name} cannot run: ${whyMissing(tool, missing, packages)}`);
}

function causeOf(tool: CodeTool, { message, missing }: Failure, packages: Packages): string {
  if (missing === undefined) return message || `${tool.name} failed, and did not say why.`;
  if (tool.language === "python") return whyMissing(tool, missing, packages);
  if (isBuiltin(missing)) return `"${missing}" is a module of Node. ${packages.unavailable}`;
  return whyMissing(tool, /^(@[^/]+\/)?[^/]*/.exec(missing)?.[0] ?? missing, packages);
}

function whyMissing({ language }: CodeTool, name: string, { held, unavailable }: Packages): string {
  if (unavailable) return `"${name}" cannot be imported. ${unavailable}`;
  const ecosystem = ECOSYSTEM_OF[language];
  const reason = held.get(canonicalName(ecosystem, name));
  if (reason) return `"${name}" is approved, but ${reason}`;
  const refusal = `"${name}" is not an approved package. An admin can approve ${ecosystem} packages in Settings → Code.`;
  // A module of Python need not be named as its package is.
  const others = language === "python" ? [...held].map(([other, why]) => `${other} is approved, but ${why}`) : [];
  return [refusal, ...others].join(" ");
}

function explainEnding({ name, memory, path }: CodeTool, ending: Ending): string {
  switch (ending.cause) {
    case "memory":
      return `${name} was stopped for using more than its ${memory} MB of memory. Give it less to do, or raise "memory" in ${path}.`;
    case "printed":
      return `${name} was stopped for printing more than ${MOST_PRINTED / MEGABYTE} MB.`;
    case "message":
      return `${name} was stopped for sending more than ${LONGEST_MESSAGE / MEGABYTE} MB at once. Ask it for less.`;
    case "protocol":
      return `${name} was stopped for writing to the channel by which it is called.`;
    case "limit":
      return `${name} was stopped. ${ending.message}`;
    case "crash":
      return `${name} ended without a result. ${ending.detail}`;
    case "stopped":
      return `${name} was stopped before it gave a result.`;
  }
}
