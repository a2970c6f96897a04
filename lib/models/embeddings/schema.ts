import { z } from "zod";

export const LocalModelStatus = z
  .object({
    name: z.string(),
    state: z.enum(["not_loaded", "downloading", "ready", "unavailable"]),
    progress: z.number().min(0).max(1).nullable().describe("How much of a download is done, where that is known."),
    message: z.string().nullable().describe("Why the model is unavailable, and what happens meanwhile."),
  })
  .meta({ id: "LocalModelStatus" });
export type LocalModelStatus = z.infer<typeof LocalModelStatus>;
