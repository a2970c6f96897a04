import type { ApiConnection } from "@/lib/agents/connections/connection";
import { injectedInto } from "../inject";
import { leavesOf, plainName, stepsOf } from "../names";

/** An injected variable is no wall if the model can write the argument that it is meant for by itself. */
export function checkInjectedArguments(
  connection: ApiConnection,
  args: unknown,
  context: Record<string, unknown>,
): void {
  for (const { field, value } of injectedInto(connection, context, "body")) {
    const { variable, argument } = namesOf(field);
    const name = plainName(argument);
    const allowed = leavesOf(value).map((leaf) => String(leaf.value));
    const rival = leavesOf(args).find((leaf) => leaf.path.includes(name) && !allowed.includes(String(leaf.value)));
    if (rival) throw new Error(`Pass the variable $${variable} for ${rival.keys.join(".")}. It is filled in for you.`);
  }
}

/** Nor is it one if the argument can be left out. `notes` are surface.md's on a root field, and say whether it has one. */
export function checkInjectedArePassed(
  connection: ApiConnection,
  root: { name: string; args: unknown; notes?: string },
  context: Record<string, unknown>,
): void {
  for (const { field, value, required } of injectedInto(connection, context, "body")) {
    const { variable, argument } = namesOf(field);
    const isTaken = root.notes === undefined ? required : takes(root.notes, argument);
    const isPassed = leavesOf(root.args).some(({ path }) => path.includes(plainName(argument)));
    if (value === undefined || !isTaken || isPassed) continue;
    throw new Error(`Pass the variable $${variable} to ${root.name}, as ${argument}. It is filled in for you.`);
  }
}

/** As a line of a list, or as in `deals(org: $org)`. A field of the reply that has the same name does not count. */
function takes(notes: string, argument: string): boolean {
  const places = notes.matchAll(/^\s*[-*+]\s+`?([\w.[\]]+)|[(,$]\s*(\w+)\s*:/gm);
  return [...places].some(([, listed, passed]) => stepsOf(listed ?? passed ?? "").at(-1) === plainName(argument));
}

function namesOf(field: string): { variable: string; argument: string } {
  const variable = field.replace(/^variables\./, "");
  return { variable, argument: variable.split(".").at(-1) ?? variable };
}
