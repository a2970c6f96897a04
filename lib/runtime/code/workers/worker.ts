import type { CodeTool } from "@/lib/agents/code-tools/read";
import { messageOf } from "@/lib/platform/errors";
import { logError } from "@/lib/platform/log";
import { openSandbox } from "../../sandbox/open";
import { ROOT, type Sandbox } from "../../sandbox/sandbox";
import { GuestMessage, type Ask, type CallMessage, type Done, type Failure, type HostMessage } from "../protocol";
import { MOST_PRINTED, type Ending, type Guest, type GuestListener, type Recipe } from "./guest";
import { mountPointOf, startProcessGuest } from "./process-guest";
import { startQuickJsGuest } from "./quickjs-guest";

const DISK_MB = 100;

export interface Call extends Pick<CallMessage, "params" | "env" | "facts" | "keepsState" | "sources"> {
  tool: CodeTool;
  answer(ask: Ask): Promise<unknown>;
  log(text: string): void;
}

export type Outcome = Done | Failure | ({ type: "ended" } & Ending);

/** One sandbox with a guest in it, which takes one call at a time. It starts at once, and ends for good. */
export class CodeWorker {
  private readonly guest: Promise<Guest | undefined>;
  private sandbox?: Promise<Sandbox>;
  private readonly written = new Map<string, Promise<void>>();
  private readonly loaded = new Set<string>();
  private current?: { id: number; call: Call; finish(outcome: Outcome): void };
  private calls = 0;
  private printed = 0;
  private ended?: { ending: Ending; done: Promise<void> };

  constructor(private readonly recipe: Recipe) {
    this.guest = this.start().catch((error: unknown) => {
      void this.stop({ cause: "limit", message: messageOf(error) });
      return undefined;
    });
  }

  get isAlive(): boolean {
    return !this.ended;
  }

  run(call: Call): Promise<Outcome> {
    return new Promise((finish) => {
      if (this.ended) return finish({ type: "ended", ...this.ended.ending });
      this.current = { id: ++this.calls, call, finish };
      this.printed = 0;
      this.begin(this.calls, call).catch((error: unknown) => this.stop({ cause: "limit", message: messageOf(error) }));
    });
  }

  /** Its sandbox, with the tool's files in `rootOf(tool)`. Under QuickJS only a command needs one. */
  async sandboxWith(tool: CodeTool): Promise<Sandbox> {
    const sandbox = await this.open();
    if (!this.written.has(tool.hash)) this.written.set(tool.hash, writeFiles(sandbox, tool));
    await this.written.get(tool.hash);
    return sandbox;
  }

  /** The call under way gets this ending as its outcome. */
  stop(ending: Ending = { cause: "stopped" }): Promise<void> {
    this.finish({ type: "ended", ...ending });
    return (this.ended ??= { ending, done: this.close() }).done;
  }

  private async start(): Promise<Guest> {
    const listener: GuestListener = {
      onLine: (line) => this.receive(line),
      onPrint: (text) => this.print(text.replace(/\n$/, ""), text.length),
      onEnd: (ending) => void this.stop(ending),
    };
    if (this.recipe.engine === "quickjs") return startQuickJsGuest(this.recipe, listener);
    return startProcessGuest(await this.open(), this.recipe, listener);
  }

  private async open(): Promise<Sandbox> {
    if (this.ended) throw new Error("The tool's sandbox has been closed.");
    const { workspaceId, memoryMb, packages } = this.recipe;
    const readOnlyMounts = packages.map((found) => ({ source: found.folder, target: mountPointOf(found) }));
    return (this.sandbox ??= openSandbox({ workspaceId, readOnlyMounts, limits: { memoryMb, diskMb: DISK_MB } }));
  }

  private async begin(id: number, { tool, params, env, facts, keepsState, sources: all }: Call): Promise<void> {
    if (this.recipe.engine === "process") await this.sandboxWith(tool);
    const sources = this.loaded.has(tool.hash) ? undefined : all;
    this.loaded.add(tool.hash);
    const place = { root: rootOf(tool), handler: tool.handlerPath, ...namesOf(tool) };
    await this.send({ type: "call", id, ...place, sources, keepsState, params, env, facts });
  }

  private async send(message: HostMessage): Promise<void> {
    const guest = await this.guest;
    if (!this.ended) guest?.send(JSON.stringify(message));
  }

  private receive(line: string): void {
    if (this.ended) return;
    const message = messageIn(line);
    if (!message) return void this.stop({ cause: "protocol" });
    if (message.type === "log") return this.print(message.text, line.length);
    if (message.type === "ask") return this.takeAsk(message, line.length);
    const isSound = this.current && !(message.type === "failed" && message.isFatal);
    this.finish(message);
    if (!isSound) void this.stop({ cause: "protocol" });
  }

  private takeAsk(message: Ask, size: number): void {
    if (message.call === this.current?.id) return void this.answer(this.current.call, message);
    // An ask that outlived its call must not act for the next one.
    this.print(`ctx.${message.method} was ignored, because the call that it belongs to is over.`, size);
  }

  private async answer(call: Call, ask: Ask): Promise<void> {
    const answer = await call.answer(ask).then(
      (result) => ({ result }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    if (this.current?.call === call) await this.send({ type: "answer", id: ask.id, ...answer });
  }

  private print(text: string, size: number): void {
    this.printed += size;
    if (this.printed > MOST_PRINTED) void this.stop({ cause: "printed" });
    else this.current?.call.log(text);
  }

  private finish(outcome: Outcome): void {
    this.current?.finish(outcome);
    this.current = undefined;
  }

  private async close(): Promise<void> {
    await (await this.guest)?.stop();
    // One that failed to open has already ended the call, with the reason.
    const sandbox = await this.sandbox?.catch(() => undefined);
    await sandbox?.close().catch((error: unknown) => logError("Closing a code tool's sandbox", error));
  }
}

export function rootOf({ hash }: CodeTool): string {
  return `${ROOT}/${hash.slice(0, 16)}`;
}

function namesOf({ name, parameters: { properties } }: CodeTool): Pick<CallMessage, "entries" | "fields"> {
  const camelCase = name.replace(/[-_]+(\w)/g, (_, letter: string) => letter.toUpperCase());
  return {
    entries: [...new Set(["handler", name.replaceAll("-", "_"), camelCase, "run", "execute", "main"])],
    fields: Object.keys(properties ?? {}),
  };
}

async function writeFiles(sandbox: Sandbox, tool: CodeTool): Promise<void> {
  for (const [path, text] of tool.files) await sandbox.files.write(`${rootOf(tool)}/${path}`, text);
}

function messageIn(line: string): GuestMessage | undefined {
  try {
    return GuestMessage.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}
