import { callModel, type ModelReply } from "@/lib/models/language/call";
import { resolveChain } from "@/lib/models/language/resolve";
import { buildIndex } from "@/lib/search/search-index";
import { buildPrompt } from "./prompt";
import type { OpenTurn, TurnOutput } from "./turn";

/** One reply from the model or its fallbacks. Every attempt is logged, and then what was said. */
export async function askModel(
  turn: OpenTurn,
  system: string[],
  mayCallTools: boolean,
  output: TurnOutput,
): Promise<ModelReply> {
  const { deployment, log, restartable } = turn;
  const chain = resolveChain(deployment.agent.manifest.models.main, deployment.models, { buildIndex });
  const { prompt, tools, reference } = buildPrompt(turn, system);
  const toolChoice = mayCallTools ? undefined : "none";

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
