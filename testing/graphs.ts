import { stringify } from "yaml";
import type { Answer, ChatRequest } from "./wire/openai";

/** An action state. `exits` maps each condition to the state that it leads to. */
export function action(name: string, exits: Record<string, string> = {}, more: object = {}): object {
  const exit_conditions = Object.entries(exits).map(([description, next_state]) => ({ description, next_state }));
  return { name, type: "action", objective: `Objective of ${name}.`, exit_conditions, ...more };
}

export function decision(name: string, exits: Record<string, string>, more: object = {}): object {
  return action(name, exits, { type: "decision", ...more });
}

/** A graph.yaml that starts at its first state, and ends at the one named "end" if there is one. */
export function graphYaml(states: object[], more: object = {}): string {
  const names = states.map((state) => (state as { name: string }).name);
  const terminal_state = names.includes("end") ? "end" : undefined;
  return stringify({ new_user_initial_state: names[0], terminal_state, ...more, states });
}

export function isNavigation(request: ChatRequest): boolean {
  return request.tools?.some((tool) => tool.function.name === "choose_exit") ?? false;
}

/** Takes the exit whose condition is the user's very words, or else one that says "always", or else none. */
export function takeExitByWords({ messages }: ChatRequest): Answer {
  const said = messages.findLast(({ role }) => role === "user")?.content;
  const exits = [...(messages[0]?.content ?? "").matchAll(/^- (\d+): (.*)$/gm)];
  const exit =
    exits.find(([, , condition]) => condition === said) ?? exits.find(([, , condition]) => condition === "always");
  return { toolCalls: [{ name: "choose_exit", arguments: { exit: exit?.[1] ?? "none" } }] };
}
