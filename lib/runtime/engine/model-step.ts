import { callModel, type ModelReply } from "@/lib/models/language/call";
import { resolveChain } from "@/lib/models/language/resolve";
import { buildIndex } from "@/lib/search/search-index";
import type { Briefing } from "./briefing";
import { buildPrompt } from "./prompt";
import type { OpenTurn, TurnOutput } from "./turn";

/** One reply from the model or its fallbacks. Every attempt is logged, and then what was said. */
export async function askModel(
  turn: OpenTurn,
  { parts, tools: offered, mustCallTool }: Briefing,
  mayCallTools: boolean,
  output: TurnOutput,
): Promise<ModelReply> {
  const { deployment, log, restartable } = turn;
  const chain = resolveChain(deployment.modelRoles.main, deployment.models, { buildIndex });
  const system = parts.map(({ text }) => text);
  const { prompt, tools, reference } = buildPrompt(turn, { system, tools: offered, history: log.history });
  const freeChoice = mustCallTool ? "required" : undefined;
  const toolChoice = mayCallTools ? freeChoice : "none";

  const reply = await callModel(
    chain,
    { prompt, tools, toolChoice, signal: output.signal, restartable },
    {
      onText: output.onText,
      onAttempt: (attempt) => log.add({ type: "model.called", ...attempt, prompt: reference }),
      async onRestart() {
        await log.flush();
        output.onRestart();
      },
    },
  );
  if (reply.text.trim()) {
    log.add({ type: "message.assistant", text: reply.text, interrupted: reply.finish === "cancelled" || undefined });
  }
  return reply;
}
