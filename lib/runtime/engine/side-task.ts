import { callModel, type ModelReply } from "@/lib/models/language/call";
import { resolveChain } from "@/lib/models/language/resolve";
import type { ModelConfig } from "@/lib/models/language/schema";
import { cleanJson, isRecord } from "@/lib/platform/clean";
import { buildIndex } from "@/lib/search/search-index";
import type { NewEvent, Side } from "../conversations/event-schema";
import { addToHistory, type Step } from "../conversations/history";
import type { PromptTool } from "../conversations/schema";
import { checkCall } from "../tools/check-call";
import { guidanceOf } from "../tools/guidance";
import type { Tool } from "../tools/tool";
import { usableId } from "./call-id";
import { forModel, performAside } from "./perform";
import { buildPrompt } from "./prompt";
import type { OpenTurn } from "./turn";

const DEFAULT_STEPS = 4;

/** Work for a model that the user does not see. The log keeps its calls, and the history stays as it is. */
export interface SideTask {
  side: Side;
  model: ModelConfig | undefined;
  system: string[];
  /** All that the model is told. Without it, the model reads the conversation. */
  message?: string;
  /** Those that the client runs are left out, since the task cannot wait for it. */
  tools?: Tool[];
  /** A tool that the model must call, with its answer as the arguments. */
  answer?: PromptTool;
  maxSteps?: number;
}

export interface SideOutcome {
  text: string;
  /** As the model gave it, which may not fit the schema. */
  answer?: Record<string, unknown>;
}

/** Throws if the model fails. A cancelled task gives what it has. */
export async function runSideTask(turn: OpenTurn, task: SideTask, signal: AbortSignal): Promise<SideOutcome> {
  const { maxSteps = DEFAULT_STEPS } = task;
  const helpers = task.tools?.filter((tool) => tool.run) ?? [];
  const answering: Tool[] = task.answer ? [{ ...task.answer, kind: "built_in", writes: false }] : [];
  const aside: Step[] = [];
  if (task.message) addAside(turn, aside, { type: "message.user", text: task.message });

  for (let step = 1; ; step++) {
    const isLast = step >= maxSteps;
    const tools = isLast && task.answer ? answering : [...helpers, ...answering];
    const { text, toolCalls, finish } = await ask(turn, task, { tools, aside, isLast }, signal);
    const calls = toolCalls.map((call) => ({ ...call, checked: checkCall(tools, call.name, call.input) }));
    const answer = calls.find(({ name }) => name === task.answer?.name)?.checked.input;
    if (isRecord(answer)) return { text, answer };
    if (isLast || finish !== "stop" || calls.length === 0) return { text };

    addAside(turn, aside, { type: "message.assistant", text });
    const running = calls.map(async ({ id, name, checked, providerOptions: provider_options }) => {
      const call = { call_id: usableId(id, [...turn.log.history, ...aside]), name };
      addAside(turn, aside, {
        type: "tool.called",
        ...call,
        arguments: checked.input,
        runs_on: "server",
        provider_options,
      });
      const outcome = forModel(turn, await performAside(turn, checked, { side: task.side, signal }));
      return { ...call, ...outcome };
    });
    for (const result of await Promise.all(running)) addAside(turn, aside, { type: "tool.result", ...result });
  }
}

function ask(
  turn: OpenTurn,
  { side, model, system, message, answer }: SideTask,
  { tools: offered, aside, isLast }: { tools: Tool[]; aside: Step[]; isLast: boolean },
  signal: AbortSignal,
): Promise<ModelReply> {
  const { deployment, log } = turn;
  const history = message ? [] : log.history;
  const { prompt, tools, reference } = buildPrompt(turn, {
    system: [...system, ...guidanceOf(offered).map(({ text }) => text)].filter(Boolean),
    tools: offered,
    history,
    aside,
  });
  const lastChoice = isLast && tools.length > 0 ? "none" : undefined;
  return callModel(
    resolveChain(model, deployment.models, { buildIndex }),
    { prompt, tools, toolChoice: answer ? "required" : lastChoice, signal, restartable: true },
    {
      onAttempt: (attempt) => log.add({ type: "model.called", side, ...attempt, prompt: reference }),
      onText() {},
      async onRestart() {},
    },
  );
}

/** These have no place in the log, so they get no `seq`. */
function addAside({ log }: OpenTurn, aside: Step[], event: NewEvent): void {
  addToHistory(aside, { ...cleanJson(event), seq: 0, at: new Date().toISOString(), turn_id: log.place.turnId });
}
