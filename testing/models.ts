import { callModel, type ModelAttempt, type ModelReply, type ModelRequest } from "@/lib/models/language/call";
import type { ModelAccess, ModelChain } from "@/lib/models/language/resolve";

export interface ObservedCall {
  reply: Promise<ModelReply>;
  /** Settles with the first piece of text. */
  speaking: Promise<void>;
  /** Each piece of text, and "[restart]" where the text so far was taken back. */
  heard: string[];
  attempts: ModelAttempt[];
}

export function accessWith(secrets: Record<string, string> = {}): ModelAccess {
  return { workspaceId: "test", secret: (name) => secrets[name], defaultModel: null };
}

/** Says "Hi" to a chain, and records what the hooks are told. */
export function observeCall(chain: ModelChain, request: Partial<ModelRequest> = {}): ObservedCall {
  const heard: string[] = [];
  const attempts: ModelAttempt[] = [];
  let spoke = () => {};
  const speaking = new Promise<void>((resolve) => (spoke = resolve));
  const reply = callModel(
    chain,
    {
      prompt: [
        { role: "system", content: "Be brief." },
        { role: "user", content: [{ type: "text", text: "Hi" }] },
      ],
      tools: [],
      signal: new AbortController().signal,
      restartable: false,
      ...request,
    },
    {
      onText(text) {
        heard.push(text);
        spoke();
      },
      onAttempt: (attempt) => attempts.push(attempt),
      onRestart: async () => void heard.push("[restart]"),
    },
  );
  return { reply, speaking, heard, attempts };
}
