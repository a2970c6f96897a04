import { z } from "zod";
import { DatabaseName, Engine } from "@/lib/agents/queries/schema";
import { CaCertificate } from "@/lib/platform/egress/host";
import { Time } from "@/lib/platform/schema";
import { Probe } from "../connections/health/schema";

export const ByDatabase = z.object({ name: DatabaseName });

export const Tls = z
  .enum(["verify", "require", "off"])
  .describe("`verify` checks the certificate and its name, `require` only encrypts, and `off` does neither.");
export type Tls = z.infer<typeof Tls>;

export const DatabaseSettings = z
  .strictObject({
    url: z.string().trim().min(1).max(4096).describe("Such as postgres://user:password@host:5432/shop, or mysql://…"),
    password: z
      .string()
      .max(4096)
      .optional()
      .describe("By default the URL's, or else the stored one, if only `allow_writes` or the database's name changes."),
    tls: Tls.optional().describe(
      "By default what the URL says, or else `verify`, and `off` for an allowed private host.",
    ),
    ca_certificate: CaCertificate.optional(),
    allow_writes: z.boolean().default(false).describe("Whether queries with `operation: write` may run."),
  })
  .meta({ id: "DatabaseSettings" });
export type DatabaseSettings = z.output<typeof DatabaseSettings>;

export const DatabaseProbe = Probe.omit({ outdated: true });
export type DatabaseProbe = z.infer<typeof DatabaseProbe>;

export const Database = z
  .object({
    name: z.string(),
    engine: Engine,
    url: z.string().describe("Without the password, which no route gives back."),
    tls: Tls,
    ca_certificate: z.string().nullable(),
    allow_writes: z.boolean(),
    last_probe: DatabaseProbe,
    updated_at: Time,
  })
  .meta({ id: "Database" });
export type Database = z.infer<typeof Database>;
