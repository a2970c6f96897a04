import { z } from "zod";
import { route } from "@/lib/access/route";
import { connectEmailAccount, disconnectEmailAccount, readEmailAccount, sendTestEmail } from "./account";
import { Address, Delivery, EmailAccount, EmailSettings } from "./schema";

const tag = "Email";

export const emailRoutes = [
  route(
    {
      method: "get",
      path: "/email/account",
      tag,
      summary: "Get the mail server",
      reply: z.object({ account: z.union([EmailAccount, z.null()]) }),
    },
    async ({ actor }) => ({ account: await readEmailAccount(actor) }),
  ),
  route(
    {
      method: "put",
      path: "/email/account",
      tag,
      summary: "Connect a mail server",
      description: "Agents send their templates through it, by SMTP. It is saved only if signing in works.",
      body: EmailSettings,
      reply: EmailAccount,
    },
    ({ actor, body }) => connectEmailAccount(actor, body),
  ),
  route({ method: "delete", path: "/email/account", tag, summary: "Disconnect the mail server" }, ({ actor }) =>
    disconnectEmailAccount(actor),
  ),
  route(
    {
      method: "post",
      path: "/email/test",
      tag,
      summary: "Send a test message",
      body: z.strictObject({ to: Address }),
      reply: Delivery,
    },
    ({ actor, body }) => sendTestEmail(actor, body.to),
  ),
];
