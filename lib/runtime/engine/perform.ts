import type { Side } from "../conversations/event-schema";
import { raiseEscalation } from "../operators/escalate";
import { checkCall, type CheckedCall } from "../tools/check-call";
import { cutToSize } from "../tools/cut";
import { mayWrite, planCall, type PlannedCall } from "../tools/plan";
import { runTool, type ToolOutcome } from "../tools/run-tool";
import { stricterTier, type Tier } from "../tools/schema";
import type { ToolContext } from "../tools/tool";
import { secretsOf, toolSettingOf } from "./tool-setting";
import type { OpenTurn } from "./turn";

const MOST_NESTED = 4;

/** What a call made within other work takes over from that work. */
interface Within {
  side: Side;
  signal: AbortSignal;
  /** The tier at which a person approved the work. */
  approved?: Tier;
  depth?: number;
}

/** Plans a model's call. A fault, of its arguments or of its plan, is for the model to read. */
export async function planChecked(turn: OpenTurn, call: CheckedCall): Promise<PlannedCall | { fault: string }> {
  const planned = "fault" in call ? call : await planCall(call, toolSettingOf(turn));
  return "fault" in planned ? { fault: secretsOf(turn).scrub(planned.fault) } : planned;
}

/** Runs a call that needs no approval, or has it. Only a cancelled turn gives no outcome. */
export async function performForModel(
  turn: OpenTurn,
  call: PlannedCall,
  signal: AbortSignal,
): Promise<ToolOutcome | undefined> {
  const outcome = await perform(turn, call, signal, 0);
  return outcome && forModel(turn, outcome);
}

/** A model reads only so much. Code that calls a tool gets all of it. */
export function forModel({ log }: OpenTurn, outcome: ToolOutcome): ToolOutcome {
  return { ...outcome, result: cutToSize(outcome.result, (text) => log.veil.redact(text)) };
}

async function perform(
  turn: OpenTurn,
  call: PlannedCall,
  signal: AbortSignal,
  depth: number,
): Promise<ToolOutcome | undefined> {
  const { tool, plan } = call;
  if (isHeldBack(turn, call)) {
    const result = { dry_run: true, note: `This is a test, so nothing was changed. Held back: ${plan.summary}` };
    return { status: "ok", result, held_back: plan.summary };
  }
  const secrets = secretsOf(turn);
  if (tool.kind !== "built_in") await secrets.concealAll();

  const done = depth === 0 ? turn.call?.onWork({ tool }) : undefined;
  const lines: string[] = [];
  const contextFor = (stop: AbortSignal) => ({
    ...contextOf(turn, call, stop, depth),
    log: (line: string) => void lines.push(line),
  });
  const timeoutMs = tool.timeoutMs ?? turn.deployment.agent.manifest.limits.toolTimeoutMs;
  // A caller who cuts in does not stop a write, so that its outcome is known.
  const mayFinish = mayWrite(call) && depth === 0 && !signal.aborted;
  const outcome = await runTool(call, contextFor, (mayFinish && turn.writeSignal) || signal, timeoutMs);
  done?.();
  if (lines.length > 0 && !turn.log.isClosed()) {
    turn.log.add({ type: "tool.printed", name: tool.name, lines: secrets.scrub(lines) });
  }
  return outcome && { ...outcome, result: secrets.scrub(outcome.result) };
}

/** A call that a side task or another tool makes. Neither can wait for a person. */
export async function performAside(turn: OpenTurn, checked: CheckedCall, within: Within): Promise<ToolOutcome> {
  const { side, signal, approved = "allow", depth = 0 } = within;
  const name = "tool" in checked ? checked.tool.name : undefined;
  const planned = await planChecked(turn, checked);
  const started = Date.now();
  let outcome: ToolOutcome | undefined;

  if ("fault" in planned) {
    outcome = { status: "error", result: planned.fault };
  } else if (stricterTier(planned.plan.tier, approved) !== approved && !isHeldBack(turn, planned)) {
    outcome = { status: "error", result: cannotAsk(planned, side) };
  } else {
    if (planned.plan.writes && !isHeldBack(turn, planned)) {
      // On disk first, so that a crash cannot hide a side effect.
      turn.log.add({ type: "tool.started", name: planned.tool.name, side });
      await turn.log.flush();
    }
    outcome = await perform(turn, planned, signal, depth);
  }

  if (name && !turn.log.isClosed()) {
    const logged = outcome ? forModel(turn, outcome) : { status: "cancelled" as const, result: null };
    const duration_ms = Date.now() - started;
    turn.log.add({ type: "side.tool_used", side, name, arguments: checked.input, ...logged, duration_ms });
  }
  return outcome ?? { status: "error", result: "The call was cancelled." };
}

/** A test changes nothing outside. A simulation may still use our own tools, which know its traffic. */
export function isHeldBack(turn: OpenTurn, { tool, plan }: PlannedCall): boolean {
  if (!plan.writes) return false;
  // A trial has no conversation for our own tools to act on.
  if (tool.kind === "built_in") return turn.trial !== undefined;
  return isDryRun(turn);
}

function isDryRun({ trial, opening }: OpenTurn): boolean {
  return trial?.isDryRun === true || opening.traffic === "simulation";
}

function contextOf(
  turn: OpenTurn,
  { tool, plan }: PlannedCall,
  signal: AbortSignal,
  depth: number,
): Omit<ToolContext, "log"> {
  const within: Within = { side: { kind: "tool", name: tool.name }, signal, approved: plan.tier, depth: depth + 1 };
  return {
    ...toolSettingOf(turn),
    signal,
    isDryRun: isDryRun(turn),
    escalate: (concern) => raiseEscalation(turn, concern),
    hideFromUser: (field, value) => turn.log.veil.hide(field, value),
    async call(other, input) {
      if (depth >= MOST_NESTED) throw new Error(`Tools call one another more than ${MOST_NESTED} deep.`);
      const [tools, name] = typeof other === "string" ? [turn.gathered ?? [], other] : [[other], other.name];
      const { status, result } = await performAside(turn, checkCall(tools, name, JSON.stringify(input)), within);
      if (status === "error") throw new Error(String(result));
      return result;
    },
  };
}

function cannotAsk({ plan }: PlannedCall, side: Side): string {
  const wayOut =
    side.kind === "tool"
      ? `Set "confirm" to "${plan.tier}" on ${side.name}, so that the user is asked before it starts.`
      : "Only the agent that talks to the user can ask for that, by making this call itself.";
  return `${plan.summary} needs the user's approval, and was not done. ${wayOut}`;
}
