import type { FileChange } from "@/lib/agents/versions/schema";
import { describeChanges } from "@/lib/agents/versions/tree";
import type { Refusal } from "@/lib/platform/errors";
import { describeRefusal } from "../failure";
import type { SecretChanges } from "../secrets/load";
import type { Printer } from "../terminal/printer";
import { dim, DONE, red, yellow, type Text } from "../terminal/text";

const MOST_NAMED = 5;

export type DevEvent =
  | { event: "saved" | "fetched"; version: number; changed: FileChange[] }
  | { event: "conflict"; version: number; paths: string[]; set_aside: string }
  | ({ event: "secrets" } & SecretChanges)
  | { event: "failed"; of: Part; error: Refusal }
  | { event: "recovered"; of: Part }
  | { event: "stopped" };

export type Part = "files" | "secrets";
export type Report = (event: DevEvent) => void;

export function reporterFor(out: Printer): Report {
  return (event) => {
    const error = event.event === "failed" ? event.error : undefined;
    out.jsonLine({ ...event, error: error && { code: error.code, message: error.message, details: error.details } });
    const time = new Date().toLocaleTimeString("en-GB");
    for (const line of linesOf(event)) if (line) out.line(dim(time), " ", line);
  };
}

function linesOf(event: DevEvent): Text[] {
  const alert = yellow("! ");
  switch (event.event) {
    case "saved":
      return [[DONE, `Saved version ${event.version}. ${describeChanges(event.changed)}`]];
    case "fetched":
      return [
        [DONE, `Took version ${event.version} from the server into this folder. ${describeChanges(event.changed)}`],
      ];
    case "conflict":
      return [
        [alert, `Changed both here and on the server: ${event.paths.join(", ")}. Yours stays.`],
        `  The server's text stays in version ${event.version}, and a copy is in ${event.set_aside}.`,
      ];
    case "secrets":
      return [
        event.set.length > 0 && [DONE, `Set secrets: ${some(event.set)}`],
        event.deleted.length > 0 && [DONE, `Deleted secrets: ${some(event.deleted)}`],
        event.kept.length > 0 && [
          alert,
          `Kept the server's own ${event.kept.join(", ")}. To replace that, run dev with --replace-secrets.`,
        ],
      ];
    case "failed": {
      const meanwhile = event.of === "files" ? "The last good version keeps serving." : "The secrets were not loaded.";
      return [[red("✗ "), meanwhile, " ", describeRefusal(event.error)]];
    }
    case "recovered":
      return [[DONE, `The ${event.of} are in step again.`]];
    case "stopped":
      return ["Stopped."];
  }
}

function some(names: string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return names.slice(0, MOST_NAMED).join(", ") + more;
}
