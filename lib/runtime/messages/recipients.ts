import type { Template } from "@/lib/agents/messages/parse";
import { MOST_RECIPIENTS } from "@/lib/agents/messages/schema";
import { quoted } from "@/lib/platform/intake/fault";
import { Address } from "../email/schema";

/** The argument by which the model chooses, where the template lets it. */
export function recipientsInput({ allowedRecipients: rules }: Template): Template["variables"] {
  if (rules.length === 0) return {};
  const description = `Whom to send it to.${rules.includes("*") ? "" : ` Only ${rules.join(", ")}.`}`;
  const items = { type: "string", format: "email" };
  return { to: { type: "array", items, minItems: 1, maxItems: MOST_RECIPIENTS, description } };
}

export function chosenRecipients({ allowedRecipients: rules }: Template, chosen: string[]): string[] {
  for (const address of chosen) {
    if (!Address.safeParse(address).success) throw new Error(`${quoted(address)} is not one plain email address.`);
    const spellings = ["*", address.toLowerCase(), address.toLowerCase().replace(/^.*@/, "*@")];
    if (!rules.some((rule) => spellings.includes(rule))) {
      throw new Error(`This email may not go to ${address}, only to ${rules.join(", ")}. Nothing was sent.`);
    }
  }
  return chosen;
}

export function fixedRecipients({ path, to }: Template, rendered: string[]): string[] {
  const wrong = rendered.findIndex((address) => !Address.safeParse(address).success);
  if (wrong < 0) return rendered;
  const cause = `${path} sends to ${to[wrong]}, and this conversation's context gives no single address for that.`;
  throw new Error(`${cause} No argument can stand in for it. Nothing was sent.`);
}
