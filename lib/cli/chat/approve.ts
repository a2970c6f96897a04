import type { Approval, Decision } from "@/lib/runtime/tools/schema";
import type { Input } from "../terminal/input";
import type { Printer } from "../terminal/printer";
import { bold, dim } from "../terminal/text";

export function showApproval(out: Printer, { summary, reason, escalated, details }: Approval): void {
  out.aside(bold("Approval needed: "), summary, escalated ? dim(" (raised by a rule)") : "");
  if (reason) out.aside(`  ${reason}`);
  for (const line of JSON.stringify(details, null, 2).split("\n").slice(1, -1)) out.aside(dim(line));
}

/** Only a plain yes approves. Other words refuse, and go to the agent as the reason. */
export async function askAbout(approvals: Approval[], input: Input | undefined): Promise<Decision[]> {
  const decisions: Decision[] = [];
  for (const [index, { id }] of approvals.entries()) {
    const which = approvals.length > 1 ? ` ${index + 1} of ${approvals.length}` : "";
    const answer = (await input?.ask(`Approve${which}? [y/N] `))?.trim();
    if (answer === undefined) break;
    const note = /^(y|yes|n|no|)$/i.test(answer) ? undefined : answer;
    decisions.push({ id, approved: /^y(es)?$/i.test(answer), note });
  }
  return decisions;
}
