import { z } from "zod";
import { CaCertificate, Host } from "@/lib/platform/egress/host";
import { Time } from "@/lib/platform/schema";

/** One address and nothing else: no name, list or line end, which could add a recipient or a header. */
export const Address = z.email("must be an email address, such as ada@example.com").max(254);

export const Security = z
  .enum(["tls", "starttls", "none"])
  .describe("`tls` from the first byte, `starttls` after the greeting, or `none`, for an allowed private host only.");
export type Security = z.infer<typeof Security>;

export const EmailSettings = z
  .strictObject({
    host: Host,
    port: z.int().min(1).max(65_535).default(587),
    security: Security.optional().describe("By default `tls` on port 465, and `starttls` on any other."),
    username: z.string().trim().max(512).default("").describe("Empty for a server that asks for none."),
    password: z.string().max(4096).optional().describe("By default the stored one, if only the sender changes."),
    ca_certificate: CaCertificate.optional(),
    from_address: Address,
    from_name: z.string().trim().max(200).default(""),
  })
  .meta({ id: "EmailSettings" });
export type EmailSettings = z.output<typeof EmailSettings>;

export const EmailAccount = z
  .object({
    host: z.string(),
    port: z.number(),
    security: Security,
    username: z.string(),
    ca_certificate: z.string().nullable(),
    from_address: z.string(),
    from_name: z.string(),
    updated_at: Time,
  })
  .meta({ id: "EmailAccount" });
export type EmailAccount = z.infer<typeof EmailAccount>;

export const Delivery = z
  .object({
    sent_to: z.array(z.string()).describe("Those that the mail server took. It may still fail to reach them."),
    refused: z.array(z.string()).optional(),
  })
  .meta({ id: "Delivery" });
export type Delivery = z.infer<typeof Delivery>;
