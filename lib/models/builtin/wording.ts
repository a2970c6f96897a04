/** "sendSMSReminder" and "send_sms_reminder" both give "send sms reminder". */
export function wordsOf(identifier: string): string {
  return identifier
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1 $2")
    .replace(/[\s_.-]+/g, " ")
    .trim()
    .toLowerCase();
}

/** An identifier as it reads inside a sentence. */
export function labelOf(identifier: string): string {
  return wordsOf(identifier).replace(/\b(id|url|sku|sms|api)\b/g, (short) => short.toUpperCase());
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function asSentence(text: string): string {
  return /[.!?。]$/.test(text) ? text : `${text}.`;
}

export function listOf(items: string[], type: "conjunction" | "disjunction"): string {
  return new Intl.ListFormat("en-GB", { type }).format(items);
}

/** One pattern out of several, ignoring case, so that a long list of phrasings can be read line by line. */
export function anyOf(patterns: RegExp[], { before = "", after = "" } = {}): RegExp {
  return new RegExp(`${before}(?:${patterns.map((pattern) => pattern.source).join("|")})${after}`, "i");
}

export const WHOLE = { before: "^", after: "$" };
