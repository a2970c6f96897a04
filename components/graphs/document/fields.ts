import type { GraphDefinition, StateOf, StateType } from "@/lib/agents/graphs/schema";

export interface FieldSpec<Key = string> {
  key: Key;
  kind: "text" | "lines" | "number" | "flag" | "exits" | "next" | "tool" | "tools";
  label: string;
  hint?: string;
  /** Folded away until asked for, unless it has a value. */
  isRare?: boolean;
}

const FILLERS = {
  kind: "lines",
  label: "Audio fillers",
  hint: "What a call says while it waits.",
  isRare: true,
} as const;
const FILLER_DELAY = { kind: "number", label: "Seconds before a filler", isRare: true } as const;
const NEXT = { key: "next_state", kind: "next", label: "Next state" } as const;
const EXITS = { key: "exit_conditions", kind: "exits", label: "Exit conditions" } as const;
const TOOLS = { key: "tool_call_specs", kind: "tools", label: "Tools" } as const;

/** Every field of each type, in the order of the form and of the file. The first text says what the state is for. */
const STATE_FIELDS: { [Type in StateType]: FieldSpec<keyof StateOf<Type>>[] } = {
  action: [
    { key: "objective", kind: "text", label: "Objective", hint: "What this state is there to achieve." },
    { key: "actions", kind: "lines", label: "Actions", hint: "What the agent can do here." },
    EXITS,
    { key: "action_tool_call_specs", kind: "tools", label: "Tools", hint: "Offered while it speaks." },
    { key: "action_guidelines", kind: "lines", label: "Guidelines", hint: "How to carry out the actions." },
    { key: "boundary_constraints", kind: "lines", label: "Boundaries", hint: "What it must never do here." },
    {
      key: "intra_state_navigation_guidelines",
      kind: "lines",
      label: "Navigation guidelines",
      hint: "When to stay or leave.",
      isRare: true,
    },
    { key: "exit_condition_tool_call_specs", kind: "tools", label: "Tools for weighing exits", isRare: true },
    { key: "skip_active_memory_retrieval", kind: "flag", label: "Skip memory retrieval", isRare: true },
  ],
  decision: [
    { key: "objective", kind: "text", label: "Objective", hint: "What is to be decided." },
    { key: "decision_guidelines", kind: "lines", label: "Guidelines", hint: "How to choose between the exits." },
    EXITS,
    TOOLS,
    { key: "audio_fillers", ...FILLERS },
    { key: "audio_filler_triggered_after", ...FILLER_DELAY },
  ],
  reflection: [
    { key: "problem", kind: "text", label: "Problem", hint: "What to think about. The user does not see the answer." },
    { key: "word_limit", kind: "number", label: "Word limit", hint: "100 if left empty." },
    NEXT,
    TOOLS,
    { key: "audio_fillers", ...FILLERS },
    { key: "audio_filler_triggered_after", ...FILLER_DELAY },
  ],
  "tool-call": [
    { key: "designated_tool_call_objective", kind: "text", label: "Objective", hint: "What the call is for." },
    { key: "designated_tool", kind: "tool", label: "Tool to call" },
    NEXT,
    { key: "designated_tool_call_context", kind: "text", label: "Context", hint: "What the model should know first." },
    { key: "designated_tool_call_guidances", kind: "lines", label: "Guidelines", hint: "How to fill the arguments." },
    { key: "designated_tool_call_validations", kind: "lines", label: "Validations", hint: "What they must satisfy." },
    { ...TOOLS, label: "Other tools", isRare: true },
    { key: "designated_tool_call_params_generation_audio_fillers", ...FILLERS },
    { key: "designated_tool_call_params_generation_audio_filler_triggered_after", ...FILLER_DELAY },
  ],
  recall: [
    {
      key: "requested_information",
      kind: "text",
      label: "Information wanted",
      hint: "Agents have no memory yet, so this state only passes on.",
    },
    { key: "queries", kind: "lines", label: "Queries" },
    NEXT,
  ],
  annotation: [
    { key: "inner_thought", kind: "text", label: "Note", hint: "The model reads it. The user does not." },
    NEXT,
  ],
};

export const GLOBAL_FIELDS: FieldSpec<keyof GraphDefinition>[] = [
  { key: "global_action_guidelines", kind: "lines", label: "Guidelines", hint: "How to act, in every state." },
  { key: "global_boundary_constraints", kind: "lines", label: "Boundaries", hint: "What the agent must never do." },
  {
    key: "global_intra_state_navigation_guidelines",
    kind: "lines",
    label: "Navigation guidelines",
    hint: "When to stay or leave.",
  },
];

export const GRAPH_KEYS: string[] = [
  ...["description", "new_user_initial_state", "returning_user_initial_state", "terminal_state"],
  ...GLOBAL_FIELDS.map(({ key }) => key),
  ...["references", "states"],
];

export function specsOf(type: StateType | null): FieldSpec[] {
  return type ? STATE_FIELDS[type] : [];
}

export function stateKeys(type: StateType | null): string[] {
  return ["name", "type", ...specsOf(type).map(({ key }) => key)];
}

export function purposeKey(type: StateType | null): string {
  return specsOf(type)[0]?.key ?? "objective";
}

/** Whether the type chooses between exits. The others always go on to one state. */
export function hasConditions(type: StateType | null): boolean {
  return type === "action" || type === "decision";
}
