/* eslint-disable @typescript-eslint/no-explicit-any -- A test looks into results whose shape is the very thing it checks. */
import { vi } from "vitest";
import type { Client } from "./client";
import { openSocket, type TestSocket } from "./live";
import type { TestProduct } from "./product";
import type { TestService, TestWorkspace } from "./workspace";

export const PATIENCE = { timeout: 30_000, interval: 50 };

/** A sandboxed agent. `sandbox` joins that section of its manifest. */
export function sandboxed(workspace: TestWorkspace, config: object = {}, sandbox?: object): Promise<TestService> {
  return workspace.service(
    { agent_type: "sandboxed", ...config },
    sandbox && { sandbox: { lasting: true, ...sandbox } },
  );
}

/** Has the model make these calls in one step of a new conversation. Gives what it then read of each. */
export async function modelCalls(
  { model }: TestProduct,
  service: TestService,
  ...calls: [name: string, input: object][]
): Promise<string[]> {
  const toolCalls = calls.map(([name, input]) => ({ name, arguments: input }));
  let results: string[] = [];
  model.reply(({ messages }: any) => {
    results = messages.filter(({ role }: any) => role === "tool").map(({ content }: any) => content);
    return results.length > 0 ? { text: "Done." } : { toolCalls };
  });
  const { status, body } = await service.chat("Go on.");
  if (status !== 200 || results.length === 0) throw new Error(`The calls gave no result: ${JSON.stringify(body)}`);
  return results;
}

export async function statusOf(client: Client, service: TestService): Promise<string> {
  return (await client.ok("GET", `/configs/${service.id}/workspace`)).status;
}

export interface TestTerminal extends TestSocket {
  session: string;
  resumed: boolean;
  /** All that it has printed on this socket. */
  text(): string;
  /** Types a line, and waits until this is printed. */
  run(line: string, awaited: string): Promise<void>;
}

export async function openTerminal(url: string, key: string, service: TestService, query = ""): Promise<TestTerminal> {
  const socket = await openSocket(url, `/configs/${service.id}/workspace/terminal?${query}`, key);
  const { session, resumed } = await socket.next("ready");
  const text = () => socket.seen.map(({ data = "" }) => data).join("");
  async function run(line: string, awaited: string): Promise<void> {
    socket.send({ type: "input", data: `${line}\r` });
    await vi.waitFor(() => {
      if (!text().includes(awaited)) throw new Error(`No ${awaited} in ${JSON.stringify(text().slice(-2000))}`);
    }, PATIENCE);
  }
  return { ...socket, session, resumed, text, run };
}
