import { setImmediate as breathe } from "node:timers/promises";
import type { Access, FieldRestriction } from "@/lib/agents/connections/access-schema";
import { isRecord } from "@/lib/platform/clean";
import type { ToolContext } from "../../tools/tool";
import { endsWith, plainName, remembering, stepsOf } from "../names";
import { withoutEchoes } from "./echoes";
import { mayBe } from "./operation";
import {
  entitiesUnder,
  mayNest,
  realName,
  rewriteFields,
  rewriteInnerJson,
  type Expected,
  type Row,
} from "./reply-shape";

/** What the field policies come to for one user. */
export interface FieldRules {
  removed: FieldRestriction[];
  redacted: FieldRestriction[];
}

const HIDDEN_AT_ONCE = 2000;
const ROLE_KEYS = ["roles", "role", "userRoles", "user_roles"];
/** In `{name: "ssn", value: …}`, as custom fields and validation errors are written. */
const NAMING_KEYS = ["name", "key", "field", "param", "property", "path", "loc"];
const VALUE_KEYS = /value|^(input|rejected|given|actual|old|new|from|to|message|msg)$/;
const isValueKey = remembering((key) => VALUE_KEYS.test(plainName(key)));

export function fieldRulesFor({ fieldRestrictions }: Access, context: Record<string, unknown>): FieldRules {
  const roles = ROLE_KEYS.flatMap((key) => context[key]).flatMap((role) =>
    typeof role === "string" ? role.split(",").map((one) => one.trim()) : [],
  );
  const isBarred = ({ policy, allowedRoles = [] }: FieldRestriction) =>
    policy === "never_retrieve" || (policy === "role_gated" && !allowedRoles.some((role) => roles.includes(role)));
  return {
    removed: fieldRestrictions.filter(isBarred),
    redacted: fieldRestrictions.filter((rule) => !isBarred(rule) && rule.redact !== false),
  };
}

/** JSON does not say what an object is, so a rule holds wherever its field is, but in a known row of another entity. */
export async function applyFieldRules(
  body: unknown,
  { removed, redacted }: FieldRules,
  expected: Expected,
  hideFromUser: ToolContext["hideFromUser"],
): Promise<unknown> {
  if (removed.length + redacted.length === 0) return body;
  const gone: unknown[] = [];
  const hidden: [field: string, value: unknown][] = [];
  const [isRemoved, isRedacted] = [matcherOf(removed), matcherOf(redacted)];

  function walk(value: unknown, path: string[], entities: string[] | undefined): unknown {
    if (typeof value === "string") return rewriteInnerJson(value, (inner) => walk(inner, path, entities));
    if (Array.isArray(value)) return value.map((item) => walk(item, path, entities));
    if (!isRecord(value)) return value;

    const labels = labelsOf(value);
    return rewriteFields(value, (key, item) => {
      const name = realName(key, expected);
      const names = labels.length > 0 && isValueKey(key) ? [name, key, ...labels] : [name, key];
      if (isRemoved(path, names, entities)) {
        gone.push(item);
        return undefined;
      }
      const kept = mayNest(item)
        ? walk(item, [...path, ...stepsOf(name)], entitiesUnder(name, value, entities, expected))
        : item;
      if (isRedacted(path, names, entities)) hidden.push([key, kept]);
      return kept;
    });
  }

  const { field = "", returns } = expected;
  const path = [...stepsOf(field)];
  if (isRemoved([], [field], returns)) return null;
  const allowed = walk(body, path, returns);
  await breathe();
  const kept = withoutEchoes(allowed, gone);
  if (isRedacted([], [field], returns)) hidden.push([field, kept]);
  for (const [index, [key, value]] of hidden.entries()) {
    if (index % HIDDEN_AT_ONCE === 0) await breathe();
    hideFromUser(key, value);
  }
  return kept;
}

function labelsOf(record: Row): string[] {
  const keys = Object.keys(record);
  if (!keys.some(isValueKey)) return [];
  return NAMING_KEYS.flatMap((key) => record[key]).filter((label) => typeof label === "string");
}

/** Whether a rule is on a field that lies under `parent`, and goes by any of these names. */
type Matcher = (parent: string[], names: string[], entities: string[] | undefined) => boolean;

function matcherOf(rules: FieldRestriction[]): Matcher {
  const spelt = rules.map(({ entity, field }) => ({ entity, steps: stepsOf(field), flat: plainName(entity + field) }));
  // Most names end as no rule does, and need no closer look.
  const rulesFor = remembering((name) => {
    const last = stepsOf(name).at(-1) ?? "";
    return spelt.filter(({ steps, flat }) => steps.at(-1) === last || flat.endsWith(last));
  });
  return (parent, names, entities) =>
    names.some((name) =>
      rulesFor(name).some(({ entity, steps, flat }) => {
        const path = [...parent, ...stepsOf(name)];
        // Such as contact_ssn, in a row of any entity.
        if (path.at(-1) === flat || `${path.at(-2)}${path.at(-1)}` === flat) return true;
        return endsWith(path, steps) && mayBe(entity, entities);
      }),
    );
}
