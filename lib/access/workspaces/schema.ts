import { z } from "zod";
import { Id, Name } from "@/lib/platform/schema";

export const Workspace = z.object({ id: Id, slug: z.string(), name: z.string() }).meta({ id: "Workspace" });
export type Workspace = z.infer<typeof Workspace>;

export const WorkspaceName = z.object({ name: Name });

export const Tenant = z.object({
  ...Workspace.shape,
  api_key: z.string().describe("Has an owner's rights. Shown only this once."),
  api_key_id: Id,
});
export type Tenant = z.infer<typeof Tenant>;
