import { Refusal } from "@/lib/platform/errors";
import type { Finding } from "./schema";

export function error(rule: Finding["rule"], set: string, message: string): Finding {
  return { rule, severity: "error", version_set: set, message };
}

export function warning(rule: Finding["rule"], set: string, message: string): Finding {
  return { rule, severity: "warning", version_set: set, message };
}

/** Refuses with every error at once, so that they can all be mended in one go. Otherwise gives back the warnings. */
export function enforce(findings: Finding[]): Finding[] {
  const messages = findings.filter(({ severity }) => severity === "error").map(({ message }) => message);
  if (messages.length > 0) throw new Refusal("invalid", "rules_broken", messages.join(" "), { findings });
  return findings;
}

/** "agent, graph and models" */
export function listOf(words: string[]): string {
  return new Intl.ListFormat("en-GB").format(words);
}
