import { createRequire } from "node:module";
import { Script } from "node:vm";
import type * as Sucrase from "sucrase";
import { isRecord } from "@/lib/platform/clean";
import { messageOf } from "@/lib/platform/errors";
import { fileFault } from "@/lib/platform/intake/fault";

export interface ToolScript {
  path: string;
  /** A function of `exports`, `require`, `module`, `__filename` and `__dirname`. Its lines are those of the file. */
  code: string;
}

let sucrase: typeof Sucrase | undefined;

/** By `require`, because parsers are synchronous and an agent with no code must not pay for this one. */
export function loadCompiler(): typeof Sucrase {
  return (sucrase ??= createRequire(import.meta.url)("sucrase") as typeof Sucrase);
}

/** Strips the types from a file, and checks its syntax. Nothing in it runs. */
export function compileScript(path: string, text: string): ToolScript {
  try {
    const transforms: Sucrase.Transform[] = path.endsWith("ts") ? ["typescript", "imports"] : ["imports"];
    const body = loadCompiler().transform(text.replace(/^#!.*/, ""), { transforms, disableESTransforms: true }).code;
    return { path, code: asFunction(path, body) };
  } catch (error) {
    const cause = messageOf(error).replace(/ \(\d+:\d+\)$/, "");
    throw fileFault("invalid_file", path, lineOf(error), `${cause.replace(/\.$/, "")}.`);
  }
}

/** Only a file that awaits at its top level becomes asynchronous, since nothing can then import it. */
function asFunction(path: string, body: string): string {
  const plain = `function (exports, require, module, __filename, __dirname) {${body}\n}`;
  try {
    return checked(path, `(${plain})`);
  } catch {
    return checked(path, `(async ${plain})`);
  }
}

function checked(filename: string, code: string): string {
  new Script(code, { filename });
  return code;
}

/** Sucrase gives a place, and V8 begins its stack with one. */
function lineOf(error: unknown): number | undefined {
  if (!isRecord(error)) return undefined;
  if (isRecord(error.loc)) return Number(error.loc.line);
  return Number(/^tools\/.*:(\d+)\n/.exec(String(error.stack))?.[1]) || undefined;
}
