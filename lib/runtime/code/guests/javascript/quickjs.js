// The module that QuickJS runs for TypeScript tools, where no real process can be confined.
import { serve } from "./serve.js";

/**
 * @typedef {object} Host All that code can reach outside QuickJS.
 * @property {(line: string) => void} send
 * @property {(path: string, code: string) => Function} compile
 * @property {(timer: number, ms: number) => void} wakeAfter
 */

/** @param {Host} host */
export function start({ send, compile, wakeAfter }) {
  /** @type {Map<number, () => void>} */
  const timers = new Map();
  let lastTimer = 0;

  Object.assign(globalThis, {
    /** @type {(work: Function, ms?: number, ...values: unknown[]) => number} */
    setTimeout(work, ms = 0, ...values) {
      timers.set(++lastTimer, () => work(...values));
      wakeAfter(lastTimer, Number(ms));
      return lastTimer;
    },
    clearTimeout: (/** @type {number} */ timer) => timers.delete(timer),
  });

  return {
    receive: serve({
      send,
      compile,
      describe,
      importPackage: () => undefined,
      enter() {},
      hasLeftovers: () => timers.size > 0,
    }),
    /** @param {string} timer */
    wake(timer) {
      const work = timers.get(Number(timer));
      timers.delete(Number(timer));
      work?.();
    },
  };
}

/** @param {unknown} value */
function describe(value) {
  try {
    return value instanceof Error ? String(value) : (JSON.stringify(value) ?? String(value));
  } catch {
    return String(value);
  }
}
