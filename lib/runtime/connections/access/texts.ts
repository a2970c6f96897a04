import { mentions } from "../names";
import type { FieldRules } from "./fields";
import { mayBe } from "./operation";
import type { RowScope } from "./ownership";
import { speaksOf, type Expected } from "./reply-shape";

const RECEIPT = /^(ok|done|success|accepted|created|saved|updated|deleted|not found)\W{0,3}$/i;
const LONGEST_SEARCHED = 50_000;

/** No rule can be applied to a text, so one is withheld if anything suggests that it holds what a rule is about. */
export function mustWithhold(text: string, fields: FieldRules, scopes: RowScope[], expected: Expected): boolean {
  const { returns, route, isValue } = expected;
  const ruled = [
    ...[...fields.removed, ...fields.redacted].map(({ entity, field }) => ({ entity, names: [field] })),
    ...scopes.map(({ entity, matches }) => {
      return { entity, names: [entity, `${entity}s`, ...matches.map(({ field }) => field)] };
    }),
  ].filter(({ entity }) => mayBe(entity, returns));
  if (ruled.length === 0 || returns?.length === 0 || isValue || RECEIPT.test(text)) return false;
  if (returns || !route || text.length > LONGEST_SEARCHED) return true;

  const isInRoute = ruled.some(({ entity }) => route.some((segment) => speaksOf(segment, entity)));
  return isInRoute || ruled.some(({ names }) => names.some((name) => mentions(text, name.split(".").at(-1) ?? name)));
}
