import { z } from "zod";
import { ErrorFrame } from "@/lib/platform/schema";

const MOST_CELLS = 1_000;
const Cells = z.int().min(1).max(MOST_CELLS);
const CellsInQuery = z.coerce.number().int().min(1).max(MOST_CELLS);

export const TerminalQuery = z.object({
  cols: CellsInQuery.default(80),
  rows: CellsInQuery.default(24),
  session: z.string().max(64).optional().describe("Goes back to a shell of yours. If it has ended, a new one starts."),
  after: z.coerce.number().int().min(0).default(0).describe("The last `offset` that you saw of that shell."),
  acks: z.enum(["true", "false"]).default("false").describe("True if you send `ack` frames, which then set the pace."),
});
export type TerminalQuery = z.output<typeof TerminalQuery>;

export const TerminalClientFrame = z
  .discriminatedUnion("type", [
    z.object({ type: z.literal("input"), data: z.string().max(65_536) }).describe("Keys, as a terminal sends them."),
    z.object({ type: z.literal("resize"), cols: Cells, rows: Cells }),
    z.object({ type: z.literal("ack"), offset: z.int().min(0) }).describe("Output up to here has been drawn."),
    z.object({ type: z.literal("end") }).describe("Ends the shell. Closing the socket leaves it running."),
  ])
  .meta({ id: "TerminalClientFrame" });
export type TerminalClientFrame = z.infer<typeof TerminalClientFrame>;

const TerminalReady = z.object({
  type: z.literal("ready"),
  session: z.string(),
  resumed: z.boolean().describe("False for a new shell."),
});
export type TerminalReady = z.infer<typeof TerminalReady>;

const TerminalOutput = z.object({
  type: z.literal("output"),
  data: z.string(),
  offset: z.number().describe("Where this piece ends, in all that the shell has printed."),
});
export type TerminalOutput = z.infer<typeof TerminalOutput>;

const TerminalEnd = z.object({
  type: z.literal("ended"),
  exit_code: z.number().nullable().describe("Null where the shell goes on, on another socket."),
  message: z.string(),
});
export type TerminalEnd = z.infer<typeof TerminalEnd>;

export const TerminalFrame = z
  .discriminatedUnion("type", [TerminalReady, TerminalOutput, TerminalEnd, ErrorFrame])
  .meta({ id: "TerminalFrame" });
export type TerminalFrame = z.infer<typeof TerminalFrame>;
