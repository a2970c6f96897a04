import { callModel, type ModelReply } from "@/lib/models/language/call";
import { resolveChain } from "@/lib/models/language/resolve";
import { buildIndex } from "@/lib/search/search-index";
import type { Briefing } from "./briefing";
import { markupFilter } from "./markup-filter";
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

  let text = textFor(turn, output);
  const answer = await callModel(
    chain,
    { prompt, tools, toolChoice, signal: output.signal, restartable },
    {
      onText: (delta) => text.push(delta),
      onAttempt: (attempt) => log.add({ type: "model.called", ...attempt, prompt: reference }),
      async onRestart() {
        await log.flush();
        text = textFor(turn, output);
        output.onRestart();
      },
    },
  );
  const reply = { ...answer, text: text.end(answer.finish !== "stop") };
  if (reply.text.trim()) {
    log.add({ type: "message.assistant", text: reply.text, interrupted: reply.finish === "cancelled" || undefined });
  }
  return reply;
}

/** Passes a reply on as it comes, and gives the whole at its end: with nothing hidden, and off a call no voice markup. */
function textFor({ call, log }: OpenTurn, { onText }: TurnOutput) {
  const unmarked = call ? undefined : markupFilter();
  const redacted = log.veil.stream();
  const redact = (text: string) => redacted?.push(text) ?? text;
  let whole = "";
  function pass(text: string): string {
    if (text) onText(text);
    return (whole += text);
  }
  return {
    push: (delta: string) => void pass(redact(unmarked?.push(delta) ?? delta)),
    end: (isCutOff: boolean) => pass(redact(unmarked?.flush() ?? "") + (redacted?.flush(isCutOff) ?? "")),
  };
}
