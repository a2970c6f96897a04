import type { Language } from "@/lib/agents/code-tools/schema";
import { driverInForce } from "../sandbox/drivers";
import type { Ability } from "../sandbox/schema";
import type { Recipe } from "./workers/guest";

export interface Engine extends Ability {
  kind: Recipe["engine"];
}

/** What runs each language on this server. */
export async function enginesInForce(): Promise<Record<Language, Engine>> {
  const { node, python } = (await driverInForce()).abilities;
  const quickJs = { available: true, detail: "QuickJS, with no packages and none of Node's modules" };
  return {
    typescript: node.available ? { kind: "process", ...node } : { kind: "quickjs", ...quickJs },
    python: { kind: "process", ...python },
  };
}
