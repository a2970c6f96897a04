import type { Access, Threshold } from "@/lib/agents/connections/access-schema";
import { stricterTier, type Tier } from "../../tools/schema";
import { endsWith, leavesOf, stepsOf } from "../names";
import type { Operation } from "./operation";

export interface Verdict {
  tier: Tier;
  reason?: string;
  escalated?: boolean;
}

/** A threshold's field may start with one of these. It holds wherever the value is put, as servers mix them. */
const PLACES = ["body", "data", "params", "query", "path", "variables", "arguments", "args"];

export function verdictOn(access: Access, { rules, writes, selection, payload }: Operation): Verdict {
  const verdicts = rules.flatMap((rule): Verdict[] => {
    if (!rule) return [unlistedVerdict(access, writes)];
    const passed = rule.thresholds.filter((threshold) => isPassed(threshold, [selection, payload]));
    const raised = passed.map(({ field, above, escalate }) => {
      return { tier: escalate, reason: because(rule.reason, `${field} is above ${above}.`), escalated: true };
    });
    return [{ tier: rule.confirm ?? "allow", reason: rule.reason }, ...raised];
  });
  return strictest(verdicts);
}

/** Of equals the first, so that nothing counts as escalated unless the tier rose. */
export function strictest(verdicts: Verdict[]): Verdict {
  return verdicts.reduce((one, other) => (stricterTier(one.tier, other.tier) === one.tier ? one : other));
}

/** One step up, for a call on rows that another scope lent. A read that was free stays so. */
export function raisedForDelegation(verdict: Verdict, writes: boolean): Verdict {
  if (verdict.tier !== "confirm" && !(verdict.tier === "allow" && writes)) return verdict;
  const reason = because(verdict.reason, "It acts on what someone else delegated to this user.");
  return { tier: verdict.tier === "allow" ? "confirm" : "review", reason, escalated: true };
}

function unlistedVerdict({ unlisted }: Access, writes: boolean): Verdict {
  const tier = (writes ? unlisted.writes : unlisted.reads) ?? "allow";
  return { tier, reason: tier === "never" ? "It is not among the connection's endpoints." : undefined };
}

function isPassed({ field, above }: Threshold, values: unknown): boolean {
  const steps = stepsOf(field);
  const start = steps.findIndex((step) => !PLACES.includes(step));
  const wanted = steps.slice(start);
  const isWithin = (path: string[]) => path.some((_, index) => endsWith(path.slice(0, index + 1), wanted));
  // What is no plain number, such as "20,000", might be any to the server.
  const isSmall = (value: unknown) => value === null || (typeof value !== "boolean" && Number(value) <= above);
  return leavesOf(values).some(({ path, value }) => {
    if (endsWith(path, wanted)) return !isSmall(value);
    return isWithin(path) && Number(value) > above;
  });
}

function because(reason: string | undefined, cause: string): string {
  return reason ? `${reason.replace(/(?<![.!?])$/, ".")} ${cause}` : cause;
}
