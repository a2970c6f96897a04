import { setTimeout as sleep } from "node:timers/promises";
import { BUILT_IN_TOOLS } from "@/lib/runtime/tools/built-in";

/** Adds the server-side tool `sleep`. Like a careless real tool, it ignores its abort signal. */
export function addSlowTool(): void {
  BUILT_IN_TOOLS.set("sleep", {
    name: "sleep",
    parameters: { type: "object", properties: { ms: { type: "number" } }, required: ["ms"] },
    kind: "built_in",
    writes: true,
    run: ({ ms }) => sleep(Number(ms), `slept ${ms} ms`, { ref: false }),
  });
}
