import type { ApiConnection } from "@/lib/agents/connections/connection";
import { injectedInto } from "../inject";
import { leavesOf, plainName } from "../names";

/** An injected variable is no wall if the model can write the argument that it is meant for by itself. */
export function checkInjectedArguments(
  connection: ApiConnection,
  args: unknown,
  context: Record<string, unknown>,
): void {
  for (const { field, value } of injectedInto(connection, context, "body")) {
    const variable = field.replace(/^variables\./, "");
    const name = plainName(variable.split(".").at(-1) ?? variable);
    const allowed = leavesOf(value).map((leaf) => String(leaf.value));
    const rival = leavesOf(args).find((leaf) => leaf.path.includes(name) && !allowed.includes(String(leaf.value)));
    if (rival) throw new Error(`Pass the variable $${variable} for ${rival.keys.join(".")}. It is filled in for you.`);
  }
}
