import { toolName } from "@/lib/agents/files/tool-schema";
import type { GraphDefinition, State, StateOf } from "@/lib/agents/graphs/schema";
import { exitsOf, stateNamed, type Exit } from "@/lib/agents/graphs/shape";
import { prepared } from "@/lib/platform/db/prepared";
import { Refusal } from "@/lib/platform/errors";
import { toolsFor } from "../engine/agent-tools";
import { fillTemplate } from "../engine/template";
import type { OpenTurn } from "../engine/turn";
import { checkCall } from "../tools/check-call";
import { chooseExit } from "./choose-exit";
import { currentState, enterState } from "./position";
import { reflect } from "./reflect";

const MOST_VISITS = 3;

const findEarlierConversation = prepared(`
  SELECT FROM conversations
  WHERE workspace_id = $1 AND scope_id = $2 AND service_id = $3 AND traffic = $4 AND id <> $5 AND message_count > 0
  LIMIT 1`);

/** Moves through the graph after a message or a tool's result, up to a state that speaks or calls its tool. */
export async function navigate(turn: OpenTurn, signal: AbortSignal): Promise<void> {
  const graph = turn.deployment.graph?.definition;
  if (!graph) return;
  let state = currentState(turn) ?? enterState(turn, await initialState(turn, graph), null);
  const path: string[] = [];

  for (;;) {
    // A tool's result must be on disk before the wait for a model, or a crash would have the tool run again.
    await turn.log.flush();
    const done = turn.call?.onWork({ state });
    const exit = await work(turn, state, signal);
    // A tool-call state's work is still to come.
    if (exit || state.type !== "tool-call") done?.();
    if (!exit || signal.aborted) return;
    path.push(exit.to);
    if (path.filter((name) => name === exit.to).length > MOST_VISITS) throw endlessLoop(path);
    state = enterState(turn, stateNamed(graph, exit.to), exit.condition);
    // An action state has its say before its own exits are weighed.
    if (state.type === "action") return;
  }
}

/** Does what a state does in silence, and gives its exit if it is done. */
async function work(turn: OpenTurn, state: State, signal: AbortSignal): Promise<Exit | undefined> {
  if (state.type === "action" || state.type === "decision") {
    const chosen = await chooseExit(turn, state, signal);
    return chosen && { to: chosen.next_state, condition: chosen.description };
  }
  if (state.type === "tool-call" && !hasItsResult(turn, state)) return undefined;
  if (state.type === "reflection") await reflect(turn, state, signal);
  if (state.type === "annotation") {
    turn.log.add({ type: "state.noted", state: state.name, text: fillTemplate(state.inner_thought, turn) });
  }
  return exitsOf(state)[0];
}

/** A call that failed or was cancelled may have taken effect, so it counts. One that did not fit its schema does not. */
function hasItsResult(turn: OpenTurn, state: StateOf<"tool-call">): boolean {
  const { history, progress, veil } = turn.log;
  const tools = toolsFor(turn, [state.designated_tool]);
  return history.some(({ calls, results }) =>
    calls.some((call) => {
      if (call.name !== toolName(state.designated_tool) || call.seq < (progress.state?.seq ?? 0)) return false;
      const status = results.find((result) => result.call_id === call.call_id)?.status;
      if (status !== "error") return status !== undefined;
      return "tool" in checkCall(tools, call.name, JSON.stringify(veil.uncover(call)));
    }),
  );
}

async function initialState({ opening, log: { place } }: OpenTurn, graph: GraphDefinition): Promise<State> {
  const { scopeId, serviceId, traffic } = opening;
  if (graph.returning_user_initial_state && scopeId) {
    const [earlier] = await findEarlierConversation(
      place,
      place.workspaceId,
      scopeId,
      serviceId,
      traffic,
      place.conversationId,
    );
    if (earlier) return stateNamed(graph, graph.returning_user_initial_state);
  }
  return stateNamed(graph, graph.new_user_initial_state);
}

function endlessLoop(path: string[]): Refusal {
  const round = path.slice(path.lastIndexOf(path.at(-1) ?? "", -2));
  const message = `The graph keeps going round ${round.join(" → ")} without speaking. Put an action state on that path, or make its conditions clearer.`;
  return new Refusal("invalid", "graph_loop", message);
}
