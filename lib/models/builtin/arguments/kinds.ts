import type { Shape } from "./shape";

/** What sort of value a field holds, which decides how it is recognised in a message. */
export type Kind =
  | "option"
  | "boolean"
  | "number"
  | "date"
  | "time"
  | "zone"
  | "email"
  | "phone"
  | "url"
  | "path"
  | "id"
  | "name"
  | "place"
  | "object"
  | "text";

type Guess = Kind | "datetime";

const BY_FORMAT = new Map<string, Guess>([
  ["date", "date"],
  ["time", "time"],
  ["date-time", "datetime"],
  ["email", "email"],
  ["uri", "url"],
  ["uuid", "id"],
]);

const BY_NAME: [RegExp, Guess][] = [
  [/\b(?:time ?zone|tz)\b/, "zone"],
  [/\b(?:date ?time|timestamp|when)\b| at$/, "datetime"],
  [/\b(?:date|day|dob|birthday|birthdate|deadline|check ?(?:in|out))\b/, "date"],
  [/\btime$/, "time"],
  [/\be ?mails?(?: address(?:es)?)?$/, "email"],
  [/\b(?:(?:tele)?phone|mobile|callback)(?: number)?$/, "phone"],
  [/\b(?:url|uri|link|website)s?$/, "url"],
  [/\b(?:path|file ?name|file|directory|folder)s?$/, "path"],
  [/\b(?:ids?|number|no|code|ref|reference|sku|isbn|zip|postcode|symbol|ticker|currency)$/, "id"],
  [/\b(?:city|town|country|location|place|origin|destination|airport|station|region)(?: name)?$/, "place"],
  [/\b(?:(?:sur)?name|recipient|assignee)$/, "name"],
];

const BY_DESCRIPTION: [RegExp, Guess][] = [
  [/YYYY-MM-DD[T ]HH|\bdate and time\b|\bdate-?time\b/i, "datetime"],
  [/YYYY-MM-DD|^(?:the )?(?:\w+ )?date\b/i, "date"],
  [/HH:MM/i, "time"],
  [/\be-?mail address/i, "email"],
  [/\bphone number/i, "phone"],
  [/^(?:the )?(?:\w+ )?(?:city|airport|station)\b/i, "place"],
];

export function kindOf(name: string, description: string, schema: Shape): Guess {
  if (schema.enum) return "option";
  if (schema.type === "boolean" || schema.type === "object") return schema.type;
  if (schema.type === "number" || schema.type === "integer") return "number";

  const named = BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
  const described = BY_DESCRIPTION.find(([pattern]) => pattern.test(description))?.[1];
  // A field called "start_time" often wants the date too, and only its description says so.
  const guess = described === "datetime" ? described : (named ?? described);
  return BY_FORMAT.get(schema.format ?? "") ?? guess ?? (schema.pattern ? "id" : "text");
}
