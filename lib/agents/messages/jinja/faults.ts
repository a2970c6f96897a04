import { messageOf } from "@/lib/platform/errors";
import { isOutOfTime } from "@/lib/platform/within-time";
import type { FileProblem } from "../../files/schema";
import { TEMPLATE_FOLDER } from "../parse";

/** How the engine ends its messages. */
const PLACE = / \(in (.+?):(\d+)\)/;

const WAYS_OUT: [sign: RegExp, wayOut: string][] = [
  [/no method named format|% operator on unsupported types string/, 'Use the filter, as in "%.2f" | format(total).'],
  [
    /^syntax error: unexpected (character|`[:>]`)/,
    'This is Jinja, as in {% for item in items %} and {{ name | default("you") }}.',
  ],
  [/^template not found/, `Name a file as it is called inside ${TEMPLATE_FOLDER}.`],
  [/^undefined value/, "A field was read from something that is not there. Test for it first, with {% if %}."],
  [/ran out of fuel/, "It takes too many steps. Shorten its loops."],
];

/** What the engine threw, in the file where it happened, or else at `place`. */
export function problemOf(error: unknown, place: Omit<FileProblem, "message">): FileProblem {
  if (isOutOfTime(error)) return { ...place, message: "it takes too long to render. Shorten its loops." };
  if (hasCrashed(error)) return { ...place, message: "it needs more memory than a template may have." };

  const [said = ""] = messageOf(error).split("\n");
  const [, name, line] = PLACE.exec(said) ?? [];
  const wayOut = WAYS_OUT.find(([sign]) => sign.test(said))?.[1] ?? "";
  const message = `${said.replace(PLACE, "").replace(/\.$/, "")}. ${wayOut}`.trim();
  return name && name !== "<string>"
    ? { file: TEMPLATE_FOLDER + name, line: Number(line), message }
    : { ...place, message };
}

/** After this, the instance is of no more use. */
export function hasCrashed(error: unknown): boolean {
  return error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
}
