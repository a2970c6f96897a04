import { parentPort, workerData } from "node:worker_threads";
import releaseBuild from "@jitl/quickjs-wasmfile-release-sync";
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSHandle } from "quickjs-emscripten-core";
import { messageOf } from "@/lib/platform/errors";
import { LONGEST_MESSAGE, type Ending } from "./guest";
import type { QuickJsSetup } from "./quickjs-guest";

const PAGES_PER_MB = 16;
/** All that its build can address. */
const MOST_MB = 2048;
const STACK_BYTES = 512 * 1024;
const MOST_TIMERS = 10_000;
const MOST_UNREAD = 4 * LONGEST_MESSAGE;

const { files, memoryMb } = workerData as QuickJsSetup;

// QuickJS's own limit does not hold. One on the memory that it lives in does.
const wasmMemory = new WebAssembly.Memory({
  initial: 16 * PAGES_PER_MB,
  maximum: Math.min(memoryMb, MOST_MB) * PAGES_PER_MB,
});
const quickJs = await newQuickJSWASMModuleFromVariant(newVariant(releaseBuild, { wasmMemory }));
const runtime = quickJs.newRuntime({ maxStackSizeBytes: STACK_BYTES });
runtime.setModuleLoader((name) => files.get(name) ?? { error: new Error(`There is no module ${name}.`) });
const vm = runtime.newContext();

let sentSinceHeard = 0;
let timers = 0;

const guest = startGuest();
parentPort?.on("message", (line: string) => {
  sentSinceHeard = 0;
  enter("receive", line);
});

function startGuest(): QuickJSHandle {
  const host = vm.newObject();
  const offer = (name: string, work: Parameters<typeof vm.newFunction>[1]) =>
    vm.setProp(host, name, vm.newFunction(name, work));
  offer("send", (line) => send(vm.getString(line)));
  offer("compile", (path, code) => vm.evalCode(vm.getString(code), vm.getString(path), { type: "global" }));
  offer("wakeAfter", (timer, ms) => wakeAfter(vm.getNumber(timer), vm.getNumber(ms)));
  const module = vm.evalCode(files.get("quickjs.js") ?? "", "quickjs.js", { type: "module" }).unwrap();
  return vm.callMethod(module, "start", [host]).unwrap();
}

/** A thread's messages have no back-pressure, so a flood must end here. */
function send(line: string): void {
  sentSinceHeard += line.length;
  if (line.length > LONGEST_MESSAGE) end({ cause: "message" });
  if (sentSinceHeard > MOST_UNREAD) end({ cause: "printed" });
  parentPort?.postMessage(line);
}

function wakeAfter(timer: number, ms: number): void {
  if (++timers > MOST_TIMERS) end({ cause: "crash", detail: `It set more than ${MOST_TIMERS} timers.` });
  setTimeout(() => {
    timers--;
    enter("wake", String(timer));
  }, ms);
}

function enter(method: string, text: string): void {
  try {
    vm.newString(text).consume((argument) => vm.callMethod(guest, method, [argument]).unwrap().dispose());
    runtime.executePendingJobs().unwrap();
  } catch (error) {
    end({ cause: "crash", detail: messageOf(error) });
  }
}

function end(ending: Ending): never {
  parentPort?.postMessage(ending);
  process.exit();
}
