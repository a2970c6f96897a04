// Runs inside a sandbox, under Node or QuickJS, so it uses nothing but the language. See ../../protocol.ts.
import { loadHandler, MissingPackage } from "./modules.js";

/**
 * @typedef {import("../../protocol").CallMessage} Call
 * @typedef {import("./modules.js").Module} Module
 * @typedef {object} Engine What differs between Node and QuickJS.
 * @property {(line: string) => void} send
 * @property {(path: string, code: string) => Function} compile
 * @property {(specifier: string) => unknown} importPackage Gives undefined for one that is not there.
 * @property {(value: unknown) => string} describe
 * @property {(call: Call) => void} enter
 * @property {() => boolean} hasLeftovers Whether a timer or the like would run on after the call.
 */

/**
 * @param {Engine} engine
 * @returns {(line: string) => void} What takes the server's messages.
 */
export function serve(engine) {
  /** @type {Map<string, { sources: Record<string, string>, modules: Map<string, Module> }>} */
  const tools = new Map();
  /** @type {Map<number, { resolve(result: unknown): void, reject(message: string): void }>} */
  const asked = new Map();
  let lastAsk = 0;

  /** @param {import("../../protocol").GuestMessage} message */
  const send = (message) => engine.send(JSON.stringify(message, asJson));

  /** @param {unknown[]} values */
  function log(...values) {
    send({
      type: "log",
      text: values.map((value) => (typeof value === "string" ? value : engine.describe(value))).join(" "),
    });
  }
  globalThis.console ??= /** @type {Console} */ ({});
  Object.assign(console, { log, info: log, debug: log, warn: log, error: log });
  globalThis.fetch = () => Promise.reject(new Error("A code tool has no network of its own. Use ctx.request."));

  /** @param {Call} call */
  function contextFor({ id: callId, env, facts }) {
    /** @type {(method: import("../../protocol").Ask["method"], input: Record<string, unknown>) => Promise<unknown>} */
    function ask(method, input) {
      // Made now, so that its stack holds the line that asked.
      const error = new Error();
      return new Promise((resolve, reject) => {
        asked.set(++lastAsk, { resolve, reject: (message) => reject(Object.assign(error, { message })) });
        send({ type: "ask", call: callId, id: lastAsk, method, input });
      });
    }
    return {
      ...facts,
      log,
      /** @param {string} name */
      env: (name) => (Object.hasOwn(env, name) ? env[name] : undefined),
      /** @type {(connection: string, endpoint: string, options?: object) => Promise<unknown>} */
      request: (connection, endpoint, options) => ask("request", { ...options, connection, endpoint }),
      /** @type {(command: string, options?: object) => Promise<unknown>} */
      exec: (command, options) => ask("exec", { ...options, command }),
      /** @type {(tool: string, input?: object) => Promise<unknown>} */
      call: (tool, input = {}) => ask("call", { tool, input }),
    };
  }

  /** @param {Call} call */
  async function run(call) {
    const tool = tools.get(call.root) ?? { sources: call.sources ?? {}, modules: new Map() };
    tools.set(call.root, tool);
    if (!call.keepsState) tool.modules.clear();
    try {
      engine.enter(call);
      const handler = await loadHandler(engine, call, tool.sources, tool.modules);
      const result = await handler(call.params, contextFor(call));
      send({ type: "done", result, hasLeftovers: asked.size > 0 || engine.hasLeftovers() });
    } catch (error) {
      send(failureOf(error, engine));
    }
    asked.clear();
  }

  return (line) => {
    const message = /** @type {import("../../protocol").HostMessage} */ (JSON.parse(line));
    if (message.type === "call") return void run(message);
    const waiter = asked.get(message.id);
    asked.delete(message.id);
    if (message.error === undefined) waiter?.resolve(message.result);
    else waiter?.reject(message.error);
  };
}

/** @type {(error: unknown, engine: Pick<Engine, "describe">) => import("../../protocol").Failure} */
export function failureOf(error, engine) {
  if (!(error instanceof Error)) {
    return { type: "failed", message: typeof error === "string" ? error : engine.describe(error) };
  }
  const [, file, line] = /^\s+at (?:.*\(|async )?(tools\/.+?):(\d+)/m.exec(error.stack ?? "") ?? [];
  const place = file ? { file, line: Number(line) } : undefined;
  if (error instanceof MissingPackage) return { type: "failed", message: "", place, missing: error.message };
  return { type: "failed", message: error.name === "Error" ? error.message : `${error.name}: ${error.message}`, place };
}

/** @type {(key: string, value: unknown) => unknown} */
function asJson(_key, value) {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Set) return [...value];
  return value instanceof Map ? Object.fromEntries(value) : value;
}
