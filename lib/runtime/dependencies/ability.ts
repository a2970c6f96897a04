import { driverInForce } from "../sandbox/drivers";
import type { Ability } from "../sandbox/schema";
import type { Ecosystem } from "./schema";

/** An installer is a real program, and runs only where one can be confined. */
export async function installAbility(ecosystem: Ecosystem): Promise<Ability> {
  const { node, python } = (await driverInForce()).abilities;
  const { available, detail } = ecosystem === "pip" ? python : node;
  return { available, detail: available ? detail : `This server cannot install ${ecosystem} packages. ${detail}` };
}
