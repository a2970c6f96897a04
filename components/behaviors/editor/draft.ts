import type { Pair } from "@/components/playground/variables/pair-editor";
import { changedFields } from "@/components/ui/changed-fields";
import type { Action, Behavior } from "../behavior";

/** A behavior as it is typed. */
export interface Draft {
  name: string;
  /** One a line. */
  triggers: string;
  actions: Action[];
  services: string[];
  tags: Pair[];
  isActive: boolean;
  /** The version that the edits began from. */
  version?: number;
}

type Body = Pick<Behavior, "name" | "triggers" | "actions" | "services" | "tags" | "is_active">;

export const BLANK_INSTRUCTION: Action = { type: "inject-instruction", instruction: "", overrides_instructions: false };
export const BLANK_TOOLS: Action = {
  type: "change-tool-candidates",
  tool_call_specs: [""],
  overrides_existing_tool_call_specs: false,
};

const LIST_MARK = /^\s*(?:[-*•]|\d{1,3}[.)])\s+/;

export function blankDraft(services: string[]): Draft {
  return { name: "", triggers: "", actions: [BLANK_INSTRUCTION], services, tags: [], isActive: true };
}

export function draftOf({ name, triggers, actions, services, tags, is_active, latest_version }: Behavior): Draft {
  const pairs = Object.entries(tags).map(([key, value]): Pair => [key, value ?? ""]);
  return {
    name,
    triggers: triggers.join("\n"),
    actions,
    services,
    tags: pairs,
    isActive: is_active,
    version: latest_version,
  };
}

/** A pasted list loses its bullets, its blank lines and its repeats. */
export function triggersIn(text: string): string[] {
  return [...new Set(text.split("\n").map((line) => line.replace(LIST_MARK, "").trim()))].filter(Boolean);
}

/** Rows that were added and left empty are dropped. */
export function bodyOf(draft: Draft): Body {
  const tags = draft.tags.map(([key, value]) => [key.trim(), value.trim() || null] as const);
  return {
    name: draft.name.trim(),
    triggers: triggersIn(draft.triggers),
    actions: draft.actions.flatMap(withoutBlanks),
    services: draft.services.toSorted(),
    tags: Object.fromEntries(tags.filter(([key, value]) => key || value)),
    is_active: draft.isActive,
  };
}

/** Only these are sent, so that a save leaves alone what someone else has changed meanwhile. */
export function changesIn(draft: Draft, start: Draft): Partial<Body> {
  return changedFields(bodyOf(draft), bodyOf(start));
}

function withoutBlanks(action: Action): Action[] {
  if (action.type === "inject-instruction") return action.instruction.trim() ? [action] : [];
  const tool_call_specs = action.tool_call_specs.filter((spec) => spec !== "");
  // To replace the tools with none is to take them all away.
  return tool_call_specs.length > 0 || action.overrides_existing_tool_call_specs
    ? [{ ...action, tool_call_specs }]
    : [];
}
