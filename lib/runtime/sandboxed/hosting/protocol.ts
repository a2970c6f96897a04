import { topic, type Topic } from "@/lib/platform/bus";
import type { Refusal } from "@/lib/platform/errors";
import type { OperationName } from "../operations/operations";
import type { Attachment, FromShell, ToShell } from "../terminal/shell";
import type { Place } from "./setup";

/** The first message on a line to a sandbox. */
export type Request =
  | { kind: "operation"; name: OperationName; input: unknown }
  | { kind: "replace"; wipe: boolean }
  | { kind: "terminal"; attachment: Attachment };

/** The first message back. Only a terminal's line carries more. */
export type Answer =
  | { result: unknown }
  | { refusal: Pick<Refusal, "kind" | "code" | "message"> }
  /** Nothing was done. Ask this holder instead. */
  | { elsewhere: string | null };

export type ToHost = Request | ToShell;
export type FromHost = Answer | FromShell;

/** Asks one replica to pick up a line. */
export function knockAt(holder: string | number): Topic<{ place: Place; lineId: string }> {
  return topic(`sandboxes of ${holder}`);
}
