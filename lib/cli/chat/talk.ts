import type { ToolCall } from "@/lib/runtime/conversations/event-schema";
import type { ToolResult, TurnRequest } from "@/lib/runtime/engine/schema";
import { jsonOrNothing } from "../api/client";
import type { Session } from "../environments/connect";
import type { Input } from "../terminal/input";
import { render } from "../terminal/text";
import { askAbout, showApproval } from "./approve";
import { requestOf, type TurnOptions } from "./request";
import { turnView } from "./show-turn";
import { takeTurn, type Outcome } from "./turn";

/** An agent may call a tool again on every result. With ready-made results nothing else would stop it. */
const MOST_TOOL_ROUNDS = 20;

export interface ChatOptions extends TurnOptions {
  toolResult?: [name: string, result: string][];
  approve?: string[];
  refuse?: string[];
}

export interface Talk {
  conversationId: string | undefined;
  /** Takes a turn, and then as many more as it has results and decisions for the agent's calls. */
  say(said: TurnRequest, input?: Input): Promise<Outcome>;
}

export function talkTo(session: Session, serviceId: string, options: ChatOptions): Talk {
  const readyMade = new Map(options.toolResult);
  const view = turnView(session.out);

  async function turn(said: TurnRequest): Promise<Outcome> {
    const request = { ...requestOf(options), conversation_id: talk.conversationId, ...said };
    const outcome = await takeTurn(session, serviceId, request, (event) => {
      if (event.type === "turn.started") talk.conversationId = event.conversation_id;
      view.show(event);
    }).finally(view.end);
    session.out.jsonLine(outcome);
    return outcome;
  }

  async function answer(calls: ToolCall[], input: Input | undefined): Promise<ToolResult[]> {
    const results: ToolResult[] = [];
    for (const { id, name } of calls) {
      const text = readyMade.get(name) ?? (await input?.ask(render(`Result of ${name}> `, false)));
      if (text !== undefined) results.push(resultOf({ id }, text));
    }
    return results;
  }

  const talk: Talk = {
    conversationId: options.conversationId,
    async say(said, input) {
      let outcome = await turn(said);
      for (let round = 0; round < MOST_TOOL_ROUNDS; round++) {
        const tool_results = await answer(outcome.tool_calls, input);
        const waiting = outcome.approvals ?? [];
        if (!session.out.isJson) for (const approval of waiting) showApproval(session.out, approval);
        const approvals = await askAbout(waiting, input);
        if (tool_results.length + approvals.length === 0) break;
        outcome = await turn({ tool_results, approvals });
      }
      return outcome;
    },
  };
  return talk;
}

/** JSON where the text is JSON, and otherwise the text. */
export function resultOf(call: { id: string } | { name: string }, text: string): ToolResult {
  return { ...call, result: jsonOrNothing(text) ?? text };
}
