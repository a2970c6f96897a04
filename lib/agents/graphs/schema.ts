import { z } from "zod";
import { AudioFillers, FillerDelay, ToolSpec } from "../files/tool-schema";

export const StateType = z
  .enum(["action", "decision", "reflection", "tool-call", "recall", "annotation"])
  .meta({ id: "StateType" });
export type StateType = z.infer<typeof StateType>;

const Text = z.string().trim().min(1).max(10_000);
const Lines = z.array(Text).max(100).default([]);
const Tools = z.array(ToolSpec).max(128).default([]);
// Not `regex`, whose pattern would enter the OpenAPI document, where few clients know \p.
const StateName = z
  .string()
  .refine((name) => /^[\p{L}\p{N}_-]{1,64}$/u.test(name), "must be 1 to 64 letters, digits, underscores or hyphens");

export const ExitCondition = z.strictObject({ description: Text, next_state: StateName });
export type ExitCondition = z.infer<typeof ExitCondition>;
const Exits = z.array(ExitCondition).max(50).default([]);

const fillers = { audio_fillers: AudioFillers.default([]), audio_filler_triggered_after: FillerDelay.nullish() };

function state<Type extends StateType, Shape extends z.ZodRawShape>(type: Type, shape: Shape) {
  return z.strictObject({ name: StateName, type: z.literal(type), ...shape });
}

export const State = z
  .discriminatedUnion(
    "type",
    [
      state("action", {
        objective: Text,
        actions: Lines,
        action_guidelines: Lines,
        boundary_constraints: Lines,
        intra_state_navigation_guidelines: Lines,
        exit_conditions: Exits,
        action_tool_call_specs: Tools,
        exit_condition_tool_call_specs: Tools,
        skip_active_memory_retrieval: z.boolean().default(false),
      }),
      state("decision", {
        objective: Text,
        decision_guidelines: Lines,
        exit_conditions: Exits,
        tool_call_specs: Tools,
        ...fillers,
      }),
      state("reflection", {
        problem: Text,
        word_limit: z.int().min(1).max(2000).default(100),
        next_state: StateName,
        tool_call_specs: Tools,
        ...fillers,
      }),
      state("tool-call", {
        designated_tool: ToolSpec,
        designated_tool_call_objective: Text,
        designated_tool_call_context: z.string().trim().max(10_000).default(""),
        designated_tool_call_guidances: Lines,
        designated_tool_call_validations: Lines,
        designated_tool_call_params_generation_audio_fillers: AudioFillers.default([]),
        designated_tool_call_params_generation_audio_filler_triggered_after: FillerDelay.nullish(),
        tool_call_specs: Tools,
        next_state: StateName,
      }),
      state("recall", {
        queries: z.array(Text).max(20).nullish(),
        requested_information: Text.nullish(),
        next_state: StateName,
      }),
      state("annotation", { inner_thought: Text, next_state: StateName }),
    ],
    { error: `must be one of: ${StateType.options.join(", ")}` },
  )
  .meta({ id: "State" });
export type State = z.output<typeof State>;
export type StateOf<Type extends StateType> = Extract<State, { type: Type }>;

/** `graph.yaml`. */
export const GraphDefinition = z
  .strictObject({
    description: z.string().trim().max(2000).default(""),
    new_user_initial_state: StateName,
    returning_user_initial_state: StateName.nullish().describe("For a scope that has talked to the service before."),
    terminal_state: z.union([StateName, z.array(StateName)], "must be a state's name, or a list of them").nullish(),
    global_action_guidelines: Lines,
    global_boundary_constraints: Lines,
    global_intra_state_navigation_guidelines: Lines,
    references: z
      .record(z.string(), z.unknown())
      .refine((others) => Object.keys(others).length === 0, "must be empty: a graph cannot jump into another")
      .optional(),
    states: z.array(State).min(1, "needs at least one state").max(500),
  })
  .meta({ id: "GraphDefinition" });
export type GraphDefinition = z.output<typeof GraphDefinition>;
