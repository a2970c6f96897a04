// Loads a tool's own files, which the server has compiled to functions.
import { handlerIn } from "./handler.js";

/**
 * @typedef {import("./serve.js").Engine} Engine
 * @typedef {import("../../protocol").CallMessage} Call
 * @typedef {{ exports: unknown }} Module
 */

const ENDINGS = ["", ".ts", ".js", ".mts", ".mjs", ".json", "/index.ts", "/index.js"];
/** Tools that were written for Amodal take only this function from its packages. */
const AMODAL = { defineToolHandler: (/** @type {unknown} */ definition) => definition };

/** Its message is what was imported. */
export class MissingPackage extends Error {}

/**
 * @param {Engine} engine
 * @param {Call} call
 * @param {Record<string, string>} sources Compiled scripts and JSON files, by path.
 * @param {Map<string, Module>} modules
 * @returns {Promise<Function>}
 */
export async function loadHandler(engine, call, sources, modules) {
  const { root, handler: entry } = call;

  /** @param {string} path */
  function evaluate(path) {
    const source = sources[path] ?? "";
    const module = { exports: path.endsWith(".json") ? JSON.parse(source) : {} };
    modules.set(path, module);
    if (path.endsWith(".json")) return undefined;
    const folder = path.slice(0, path.lastIndexOf("/"));
    const require = (/** @type {string} */ specifier) => importFrom(folder, specifier);
    return engine.compile(path, source)(module.exports, require, module, `${root}/${path}`, `${root}/${folder}`);
  }

  /** @type {(folder: string, specifier: string) => unknown} */
  function importFrom(folder, specifier) {
    if (/^@amodalai\/(types|core)$/.test(specifier)) return AMODAL;
    if (!/^[./]/.test(specifier)) return importPackage(engine, specifier);
    const path = resolve(folder, specifier, sources);
    if (!modules.has(path) && evaluate(path) instanceof Promise) {
      throw new Error(`${path} awaits at its top level, which only a handler may do.`);
    }
    return modules.get(path)?.exports;
  }

  try {
    if (!modules.has(entry)) await evaluate(entry);
  } catch (error) {
    modules.clear();
    throw error;
  }
  return handlerIn(Object(modules.get(entry)?.exports), call);
}

/** @type {(engine: Engine, specifier: string) => unknown} */
function importPackage(engine, specifier) {
  const exports = engine.importPackage(specifier);
  if (exports === undefined) throw new MissingPackage(specifier);
  return exports;
}

/** @type {(folder: string, specifier: string, sources: Record<string, string>) => string} */
function resolve(folder, specifier, sources) {
  const parts = specifier.startsWith("/") ? [""] : folder.split("/");
  for (const part of specifier.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  const stem = parts.join("/");
  // TypeScript names a sibling by what it would compile to.
  const candidates = [...ENDINGS.map((ending) => stem + ending), stem.replace(/js$/, "ts")];
  const found = candidates.find((path) => Object.hasOwn(sources, path));
  if (found) return found;
  throw new Error(`"${specifier}" is neither a file of this tool nor a shared one in tools/.`);
}
