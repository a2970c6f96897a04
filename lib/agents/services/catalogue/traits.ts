import type { ModelChoice } from "@/lib/models/language/schema";
import type { CatalogueEntry } from "./schema";

export type ModelTraits = Pick<CatalogueEntry, "voice" | "premium">;

/** What the most specific matching entry says of a model. */
export function traitsOf(catalogue: CatalogueEntry[], { provider, model }: ModelChoice): ModelTraits {
  if (provider === "builtin") return { voice: true, premium: false };
  const [best] = catalogue
    .filter((entry) => (entry.provider ?? provider) === provider && fits(entry.model, model))
    .sort(mostSpecificFirst);
  return { voice: best?.voice ?? false, premium: best?.premium ?? false };
}

/** An exact name beats a pattern, a longer pattern a shorter one, and then a named provider beats "any". */
function mostSpecificFirst(a: CatalogueEntry, b: CatalogueEntry): number {
  const isPattern = ({ model }: CatalogueEntry) => Number(model.includes("*"));
  const letters = ({ model }: CatalogueEntry) => model.replaceAll("*", "").length;
  return isPattern(a) - isPattern(b) || letters(b) - letters(a) || Number(!a.provider) - Number(!b.provider);
}

/** No regular expression, because one made of many stars can backtrack for minutes. */
function fits(pattern: string, model: string): boolean {
  const name = model.toLowerCase();
  const [head = "", ...pieces] = pattern.toLowerCase().split("*");
  const tail = pieces.pop();
  if (tail === undefined) return name === head;
  if (!name.startsWith(head)) return false;

  let rest = name.slice(head.length);
  for (const piece of pieces) {
    const start = rest.indexOf(piece);
    if (start < 0) return false;
    rest = rest.slice(start + piece.length);
  }
  return rest.endsWith(tail);
}
