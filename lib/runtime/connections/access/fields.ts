import type { Access, FieldRestriction } from "@/lib/agents/connections/access-schema";
import { isRecord } from "@/lib/platform/clean";
import type { ToolContext } from "../../tools/tool";
import { endsWith, plainName, stepsOf } from "../names";
import { withoutEchoes } from "./echoes";
import { mayBe } from "./operation";
import { entitiesUnder, realName, rewriteInnerJson, type Expected } from "./reply-shape";

/** What the field policies come to for one user. */
export interface FieldRules {
  removed: FieldRestriction[];
  redacted: FieldRestriction[];
}

const ROLE_KEYS = ["roles", "role", "userRoles", "user_roles"];
/** In `{name: "ssn", value: …}`, as custom fields and validation errors are written. */
const NAMING_KEYS = ["name", "key", "field", "param", "property", "path", "loc"];
const VALUE_KEYS = /value|^(input|rejected|given|actual|old|new|from|to|message|msg)$/;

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
export function applyFieldRules(
  body: unknown,
  { removed, redacted }: FieldRules,
  expected: Expected,
  hideFromUser: ToolContext["hideFromUser"],
): unknown {
  if (removed.length + redacted.length === 0) return body;
  const gone: unknown[] = [];
  const [isRemoved, isRedacted] = [matcherOf(removed), matcherOf(redacted)];

  function walk(value: unknown, path: string[], entities: string[] | undefined): unknown {
    if (typeof value === "string") return rewriteInnerJson(value, (inner) => walk(inner, path, entities));
    if (Array.isArray(value)) return value.map((item) => walk(item, path, entities));
    if (!isRecord(value)) return value;

    const labels = NAMING_KEYS.flatMap((key) => value[key]).filter((label) => typeof label === "string");
    const entries = Object.entries(value).flatMap(([key, item]) => {
      const name = realName(key, expected);
      const isLabelled = labels.length > 0 && VALUE_KEYS.test(plainName(key));
      const paths = [name, key, ...(isLabelled ? labels : [])].map((one) => [...path, ...stepsOf(one)]);
      if (isRemoved(paths, entities)) {
        gone.push(item);
        return [];
      }
      const kept = walk(item, paths[0] ?? path, entitiesUnder(name, value, entities, expected));
      if (isRedacted(paths, entities)) hideFromUser(key, kept);
      return [[key, kept] as const];
    });
    return Object.fromEntries(entries);
  }

  const { field = "", returns } = expected;
  const path = [...stepsOf(field)];
  if (isRemoved([path], returns)) return null;
  const kept = withoutEchoes(walk(body, path, returns), gone);
  if (isRedacted([path], returns)) hideFromUser(field, kept);
  return kept;
}

function matcherOf(rules: FieldRestriction[]): (paths: string[][], entities: string[] | undefined) => boolean {
  const spelt = rules.map(({ entity, field }) => ({ entity, steps: stepsOf(field), flat: plainName(entity + field) }));
  return (paths, entities) =>
    spelt.some(({ entity, steps, flat }) =>
      paths.some((path) => {
        // Such as contact_ssn, in a row of any entity.
        if (path.at(-1) === flat || `${path.at(-2)}${path.at(-1)}` === flat) return true;
        return endsWith(path, steps) && mayBe(entity, entities);
      }),
    );
}
