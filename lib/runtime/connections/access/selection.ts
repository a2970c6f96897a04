import type { Access, FieldRestriction } from "@/lib/agents/connections/access-schema";
import { leavesOf, mentions, plainName, wordsOf, type Leaf } from "../names";
import { decodeFully } from "../paths";
import { mayBe, type Operation } from "./operation";
import { speaksOf } from "./reply-shape";

const SELECTING_WORD = /^(filters?|where|sort|sortby|order|orderby|ordering|group|groupby|select|fields?|columns?|by)$/;
const OPERATOR = /[:=<>~(]|\b(eq|ne|gt|ge|lt|le|like|where|select|order by)\b/i;

/** A field that is taken out of replies could still be read by asking "does it start with 1?", or under another name. */
export function refuseSelectingBy(removed: FieldRestriction[], operation: Operation, access: Access): void {
  if (removed.length === 0) return;
  const leaves = [...leavesOf(operation.selection), ...leavesOf(operation.payload).filter(isUnderSelectingKey)];
  for (const leaf of leaves) {
    const { keys, value } = leaf;
    const text = typeof value === "string" ? decodeFully(value) : "";
    const texts = [...keys, isUnderSelectingKey(leaf) || OPERATOR.test(text) ? text : ""];
    const rule = removed.find(({ entity, field }) => {
      const isAtHand = mayBe(entity, operation.returns) || texts.some((one) => speaksOf(one, entity));
      return isAtHand && texts.some((one) => mentions(one, field.split(".").at(-1) ?? field));
    });
    if (rule) throw new Error(refusalFor(rule, access));
  }
}

function isUnderSelectingKey({ keys }: Leaf): boolean {
  return keys.flatMap(wordsOf).some((word) => SELECTING_WORD.test(word));
}

function refusalFor(rule: FieldRestriction, access: Access): string {
  const refusal = `${rule.entity}.${rule.field} is restricted: it cannot be asked for, searched or sorted by.`;
  return [refusal, ...alternativesTo(rule, access)].join(" ");
}

function alternativesTo({ entity, field }: FieldRestriction, { alternativeLookups }: Access): string[] {
  const names = [plainName(entity + field), plainName(field)];
  return alternativeLookups
    .filter(({ restrictedField }) => names.includes(plainName(restrictedField)))
    .map(({ alternativeEndpoint, description = "" }) => `Use ${alternativeEndpoint} instead. ${description}`.trim());
}
