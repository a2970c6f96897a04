import { schemaErrors } from "@/lib/platform/json-schema";
import type { Field } from "./fields";
import type { Mention } from "./mention";

/** What a mention would be as a value of this field; undefined where it is no such value. */
export function valueFor(field: Field, mention: Mention): unknown {
  return allowed(field, converted(field, mention));
}

/** The value, if the field's schema lets it through. Dates and times are given their form later. */
export function allowed(field: Field, value: unknown): unknown {
  if (value === undefined || field.kind === "date" || field.kind === "time") return value;
  const { type, minimum, maximum, minLength, maxLength, pattern } = field.schema;
  const limits = Object.entries({ type, minimum, maximum, minLength, maxLength, pattern });
  try {
    const schema = Object.fromEntries(limits.filter(([, limit]) => limit !== undefined));
    return schemaErrors(schema, value).length === 0 ? value : undefined;
  } catch {
    // A broken pattern is for the tool's own validation to report.
    return value;
  }
}

function converted({ kind, options, label }: Field, mention: Mention): unknown {
  if (kind === "option") {
    const isChoice = mention.kind === "option" || mention.kind === "number";
    return options.find((option) => isChoice && option.value === mention.value)?.value;
  }
  if (kind === "number") return mention.kind === "number" || mention.kind === "id" ? numberIn(mention) : undefined;
  if (kind === mention.kind) return mention.value;

  const isDigits = mention.kind === "number" && /^\d+$/.test(mention.text);
  switch (kind) {
    case "phone":
      return isDigits && mention.text.length >= 7 ? mention.text : undefined;
    case "id": {
      const isCapitals = mention.kind === "proper" && /^[A-Z]{2,8}$/.test(mention.text);
      const isPhoneShaped = mention.kind === "phone" && label !== "ID";
      return isDigits || isCapitals || isPhoneShaped || mention.kind === "quote" ? mention.text : undefined;
    }
    case "name":
    case "place":
      return mention.kind === "proper" || mention.kind === "quote" ? mention.text : undefined;
    case "path":
      return mention.kind === "quote" && !mention.text.includes(" ") ? mention.text : undefined;
    case "text":
      if (mention.kind === "street") return /address|street/.test(label) ? mention.text : undefined;
      return ["quote", "proper", "id"].includes(mention.kind) ? mention.text : undefined;
    default:
      return undefined;
  }
}

function numberIn({ value }: Mention): number | undefined {
  return Number.isFinite(Number(value)) ? Number(value) : undefined;
}
