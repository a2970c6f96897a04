import { setImmediate as breathe } from "node:timers/promises";
import type { Connection } from "@/lib/agents/connections/connection";
import type { ToolContext, ToolSetting } from "../../tools/tool";
import { jsonOrText } from "../read-reply";
import { applyFieldRules, fieldRulesFor } from "./fields";
import type { Operation } from "./operation";
import { rowScopesFor } from "./ownership";
import type { Expected } from "./reply-shape";
import { checkRows, notAmong } from "./row-checks";
import { keepOwnRows } from "./rows";
import { refuseSelectingBy } from "./selection";
import { mustWithhold } from "./texts";
import { raisedForDelegation, strictest, verdictOn, type Verdict } from "./tier";

export type Hider = Pick<ToolContext, "hideFromUser">;

export interface Shown {
  data: unknown;
  note?: string;
}

/** All that access.json says of one call. */
export interface Guard extends Verdict {
  writes: boolean;
  /** What the model may see of a reply. Throws where that was one row, and another's. */
  show(body: unknown, hider: Hider, expected: Expected): Promise<Shown>;
}

const UNCHECKABLE = "The reply is withheld: it is not JSON, so the connection's rules cannot be applied to it.";
const NOT_OWN = "The reply is withheld: it is not known to be about the user's own rows.";

/** Judges the operations of one call together, or refuses it with a reason that a model can act on. */
export async function guard(connection: Connection, operations: Operation[], setting: ToolSetting): Promise<Guard> {
  const { access } = connection;
  const writes = operations.some((operation) => operation.writes);
  let verdict = strictest(operations.map((operation) => verdictOn(access, operation)));
  const fields = fieldRulesFor(access, setting.context);
  const scopes = await rowScopesFor(connection, setting);

  let isBorrowed = false;
  for (const operation of verdict.tier === "never" ? [] : operations) {
    refuseSelectingBy(fields.removed, operation, access);
    if (await checkRows(connection.name, operation, scopes)) isBorrowed = true;
  }
  if (isBorrowed && access.delegations.escalateConfirm) verdict = raisedForDelegation(verdict, writes);

  async function show(reply: unknown, { hideFromUser }: Hider, expected: Expected): Promise<Shown> {
    const { returns, about, rowsOf } = expected;
    const body = typeof reply === "string" ? jsonOrText(reply) : reply;
    if (typeof body === "string" && mustWithhold(body, fields, scopes, expected)) {
      return { data: null, note: UNCHECKABLE };
    }

    // Each pass over a long reply takes a while, so other work gets a turn between them.
    await breathe();
    const { kept, unproven } = keepOwnRows(body, scopes, { ...expected, returns: returns ?? about });
    const due = scopes.find(({ entity }) => entity === rowsOf);
    const notes = [...unproven].map(({ entity, matches }) => {
      return `${entity} rows without ${matches.map((match) => match.field).join(" and ")} are left out. Ask for that too.`;
    });
    if (kept === undefined && due) throw new Error([notAmong(due).message, ...notes].join(" "));
    if (kept === undefined) return { data: null, note: [NOT_OWN, ...notes].join(" ") };
    const note = [...(due ? [`Only ${due.label} are shown.`] : []), ...notes].join(" ") || undefined;
    await breathe();
    return { data: await applyFieldRules(kept, fields, expected, hideFromUser), note };
  }
  return { ...verdict, writes, show };
}

/** A write's reply may be a bare receipt, so only a read's has to prove whose it is. */
export function expectedOf({ returns, about, subject, writes }: Operation): Expected {
  return { returns, about, rowsOf: writes ? undefined : subject };
}
