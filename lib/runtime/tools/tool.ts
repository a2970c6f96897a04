import type { AgentDefinition } from "@/lib/agents/files/definition";
import type { Concern } from "../conversations/operator-events";
import type { PromptTool } from "../conversations/schema";
import type { Tier, ToolKind } from "./schema";

/** For whom an agent's tools are at work. It is the same for every call of a turn. */
export interface ToolSetting {
  workspaceId: string;
  agentId: string;
  agentVersion: number;
  agent: AgentDefinition;
  /** Absent where an agent's own files are tried, with no service behind them. */
  serviceId?: string;
  scopeId: string | null;
  /** What a key or a token's claims said of the scope. Nothing in it is an end user's own word. */
  context: Record<string, unknown>;
  timeZone: string;
  /** Fills in each `env:NAME` and `scope:NAME`, or refuses with `secret_missing`. What it reads is concealed. */
  resolve(text: string): Promise<string>;
  /** Keeps a value, such as an access token, out of every result and error of this turn. */
  conceal(value: string): void;
  /** Takes out what is hidden from the user, for what a tool itself shows to a person. */
  redact<Value>(value: Value): Value;
}

export interface ToolContext extends ToolSetting {
  /** Fires when the turn is cancelled or the tool's time is up. */
  signal: AbortSignal;
  /** Whether calls that write are being held back. A tool that runs all the same must then change nothing. */
  isDryRun: boolean;
  /** Queues the conversation for an operator. */
  escalate(concern: Pick<Concern, "reason" | "severity">): Promise<void>;
  /** The model may read this field's value. Wherever else it appears from now on, it is redacted. */
  hideFromUser(field: string, value: unknown): void;
  /** For the tool's author, in the trace and the tester. Neither the model nor an end user sees it. */
  log(line: string): void;
  /** Runs another tool of the agent under all of its rules, and logs it as part of this call. Throws if it fails. */
  call(tool: string | Tool, input: Record<string, unknown>): Promise<unknown>;
}

/** What one call would do. Working it out changes nothing. */
export interface Plan {
  /** False too where the call changes things only through `context.call`, which asks again. */
  writes: boolean;
  tier: Tier;
  /** One line for a person, such as "POST /deals on crm". */
  summary: string;
  reason?: string;
  /** Whether a threshold or a delegation raised the tier. */
  escalated?: boolean;
  /** All that would be sent, but for credentials. By default the arguments. */
  details?: Record<string, unknown>;
  /** What else decides what it does, such as its SQL. It is never shown, but an approval lapses if it changes. */
  source?: string;
}

/** Every kind of tool is one of these, and so shares one path for validation, approval, limits, redaction and logging. */
export interface Tool extends PromptTool {
  kind: ToolKind;
  /** Whether any call of it may change something. A client's tool is assumed to. */
  writes: boolean;
  /** Joins the system message while the tool is on offer. The same on every turn, so that providers can cache it. */
  guidance?: string;
  /** Takes the place of the agent's limit. */
  timeoutMs?: number;
  /** What a call says while it is slow, in place of the agent's own fillers. */
  fillers?: { phrases?: string[]; afterSeconds?: number | null };
  /** Without it a call is allowed, and writes if the tool does. What it throws becomes the call's error. */
  plan?(input: Record<string, unknown>, setting: ToolSetting): Plan | Promise<Plan>;
  /** Absent for a tool that the client runs. The arguments already fit `parameters`. What it throws is its error. */
  run?(input: Record<string, unknown>, context: ToolContext): unknown;
}

export interface Toolkit {
  tools: Tool[];
  /** What could not offer its tools, such as a server that is down. The turn goes on without them. */
  unavailable?: { source: string; message: string }[];
}

/** Gives the tools that an agent's files call for. It is asked on every turn, so it costs nothing where there are none. */
export type ToolSource = (setting: ToolSetting, signal: AbortSignal) => Toolkit | Promise<Toolkit>;
