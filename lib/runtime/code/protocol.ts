import { z } from "zod";
import { JsonObject } from "@/lib/platform/schema";

// The server and a guest, the program in guests/ that runs a tool, exchange lines of JSON. A guest is not trusted.

export interface CallMessage {
  type: "call";
  id: number;
  /** The folder in the sandbox that holds the tool's files. */
  root: string;
  handler: string;
  /** What the function in that file may be called. The first that it has is run. */
  entries: string[];
  /** The names of the arguments in the tool's schema. */
  fields: string[];
  /** What a TypeScript tool may import, by path. Sent with its first call to a guest. */
  sources?: Record<string, string>;
  /** Whether the tool's modules stay loaded for its next call. */
  keepsState: boolean;
  params: Record<string, unknown>;
  env: Record<string, string>;
  facts: {
    agentId: string;
    scopeId: string | null;
    context: Record<string, unknown>;
    timeZone: string;
    isDryRun: boolean;
  };
}

export type HostMessage = CallMessage | { type: "answer"; id: number; result?: unknown; error?: string };

const Ask = z.object({
  type: z.literal("ask"),
  call: z.number(),
  id: z.number(),
  method: z.enum(["request", "exec", "call"]),
  input: JsonObject,
});
export type Ask = z.infer<typeof Ask>;

const Failure = z.object({
  type: z.literal("failed"),
  message: z.string(),
  place: z.object({ file: z.string(), line: z.number() }).optional(),
  missing: z.string().optional().describe("What it imported and did not find."),
  isFatal: z.boolean().optional().describe("Thrown outside the handler, which may still be running."),
});
export type Failure = z.infer<typeof Failure>;

const Done = z.object({ type: z.literal("done"), result: z.unknown().optional(), hasLeftovers: z.boolean() });
export type Done = z.infer<typeof Done>;

export const GuestMessage = z.discriminatedUnion("type", [
  Ask,
  Failure,
  Done,
  z.object({ type: z.literal("log"), text: z.string() }),
]);
export type GuestMessage = z.infer<typeof GuestMessage>;
