import { authorize, type Actor } from "@/lib/access/actor";
import type { EmailAccount as AccountRow } from "@/lib/platform/db/generated/client";
import { inWorkspace, type InWorkspace } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { decrypt, encrypt } from "@/lib/platform/secrets";
import type { Delivery, EmailAccount, EmailSettings, Security } from "./schema";
import { checkSmtp, sendEmail, type SmtpAccount } from "./smtp";

const TIMEOUT_MS = 25_000;
const IMPLICIT_TLS_PORT = 465;

export async function requireEmailAccount(where: InWorkspace): Promise<SmtpAccount> {
  const row = await findRow(where);
  if (row) return opened(row);
  const message = "No mail server is connected, so nothing was sent. An admin can connect one in Settings → Email.";
  throw new Refusal("conflict", "email_not_connected", message);
}

export async function readEmailAccount(actor: Actor): Promise<EmailAccount | null> {
  authorize(actor, "connection.probe");
  const row = await findRow(actor);
  return row && present(row);
}

/** Nothing is stored until the mail server has let us in. */
export async function connectEmailAccount(actor: Actor, given: EmailSettings): Promise<EmailAccount> {
  authorize(actor, "secret.manage");
  const { workspaceId } = actor;
  const { host, port, username, security = port === IMPLICIT_TLS_PORT ? "tls" : "starttls" } = given;
  const server = { host, port, security, username, caCertificate: given.ca_certificate ?? null };
  const sender = { fromAddress: given.from_address, fromName: given.from_name };
  const password = username && (given.password ?? keptPassword(server, await findRow(actor)));

  await checkSmtp({ ...server, ...sender, password }, AbortSignal.timeout(TIMEOUT_MS)).catch((error: Refusal) => {
    throw new Refusal("invalid", error.code, `Nothing was saved. ${error.message}`, error.details);
  });
  const data = { ...server, ...sender, passwordCiphertext: encrypt(workspaceId, password) };
  const row = await inWorkspace(actor, (db) =>
    db.emailAccount.upsert({ where: { workspaceId }, create: { workspaceId, ...data }, update: data }),
  );
  return present(row);
}

export async function disconnectEmailAccount(actor: Actor): Promise<void> {
  authorize(actor, "secret.manage");
  await inWorkspace(actor, (db) => db.emailAccount.deleteMany({ where: { workspaceId: actor.workspaceId } }));
}

export async function sendTestEmail(actor: Actor, to: string): Promise<Delivery> {
  authorize(actor, "tool.test");
  const email = {
    to: [to],
    subject: "A test from Switchboard",
    text: "Your agents can send email through this server.",
  };
  return sendEmail(await requireEmailAccount(actor), email, AbortSignal.timeout(TIMEOUT_MS));
}

/** A stored password goes only where it went before, and as safely: otherwise it could be read back. */
function keptPassword(server: Partial<AccountRow>, stored: AccountRow | null): string {
  const isSame = Object.entries(server).every(([key, value]) => stored?.[key as keyof AccountRow] === value);
  if (stored && isSame) return opened(stored).password;
  throw new Refusal("invalid", "invalid_request", "password: is needed for a new server, username or security setting");
}

function findRow({ workspaceId }: InWorkspace): Promise<AccountRow | null> {
  return inWorkspace({ workspaceId }, (db) => db.emailAccount.findUnique({ where: { workspaceId } }));
}

function opened(row: AccountRow): SmtpAccount {
  return { ...row, security: row.security as Security, password: decrypt(row.workspaceId, row.passwordCiphertext) };
}

function present(row: AccountRow): EmailAccount {
  return {
    host: row.host,
    port: row.port,
    security: row.security as Security,
    username: row.username,
    ca_certificate: row.caCertificate,
    from_address: row.fromAddress,
    from_name: row.fromName,
    updated_at: row.updatedAt.toISOString(),
  };
}
