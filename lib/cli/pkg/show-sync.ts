import type { FileChange } from "@/lib/agents/versions/schema";
import type { Difference } from "@/lib/runtime/connections/documents/schema";
import { listChanges } from "../folder/show-changes";
import type { Printer } from "../terminal/printer";
import { bold, dim, DONE, green, plural, red, yellow } from "../terminal/text";

const COLOURS = { added: green, changed: yellow, removed: red };

export interface Outcome {
  name: string;
  is_new: boolean;
  operations: number;
  drift: Difference[];
  notes: string[];
  changed: FileChange[];
}

export function showOutcome(out: Printer, outcome: Outcome, isCheck: boolean): void {
  const { name, is_new, operations, drift, notes, changed } = outcome;
  const size = plural(operations, "operation");
  if (is_new && isCheck) out.line(bold(name), ` is not here yet. Its document has ${size}.`);
  else if (is_new) out.line(DONE, "Made the connection ", bold(name), `, with ${size}.`);
  else if (drift.length === 0) out.line(DONE, bold(name), ` is in step with its document (${size}).`);
  else if (isCheck) out.line(bold(name), ` has drifted from its document: ${plural(drift.length, "change")}.`);
  else out.line(DONE, "Synced ", bold(name), `: ${plural(drift.length, "change")}.`);

  if (is_new && !isCheck) listChanges(out, changed);
  const rows = drift.flatMap(({ change, key, details }) => [
    [COLOURS[change](change), key],
    ...details.map((detail) => ["", dim(detail)]),
  ]);
  if (!is_new && rows.length > 0) out.list(rows);
  for (const note of notes) out.warn(note);
}
