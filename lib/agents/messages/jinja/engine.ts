import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { compileFunction } from "node:vm";
import type { Environment } from "minijinja-js";
import { capMemory } from "./cap-memory";

const MOST_MEMORY_BYTES = 64 * 1024 * 1024;

let instantiate: (() => Environment) | undefined;

/**
 * MiniJinja, in a WebAssembly instance of its own: a template reaches no JavaScript object and only so much memory,
 * and whatever it breaks or leaves behind goes with the instance.
 */
export function newEngine(): Environment {
  return (instantiate ??= load())();
}

/** The package makes one uncapped instance as it loads. So its script is run here instead, once for each of ours. */
function load(): () => Environment {
  const require = createRequire(import.meta.url);
  const script = require.resolve("minijinja-js");
  const compiled = new WebAssembly.Module(
    capMemory(readFileSync(script.replace(/\.js$/, "_bg.wasm")), MOST_MEMORY_BYTES),
  );
  const surroundings = {
    __dirname: path.dirname(script),
    require: (name: string): unknown => (name === "fs" ? { readFileSync() {} } : require(name)),
    WebAssembly: {
      Instance: WebAssembly.Instance,
      Module: function () {
        return compiled;
      },
    },
    // It would call into an instance that may have crashed, and print the crash.
    FinalizationRegistry: undefined,
    console: { error() {} },
  };
  const run = compileFunction(readFileSync(script, "utf8"), ["module", ...Object.keys(surroundings)]);

  return () => {
    const loaded = { exports: {} as { Environment: typeof Environment } };
    run(loaded, ...Object.values(surroundings));
    const engine = new loaded.exports.Environment();
    engine.debug = false;
    return engine;
  };
}
