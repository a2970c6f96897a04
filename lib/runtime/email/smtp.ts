import type { Transporter } from "nodemailer";
import type SMTPTransport from "nodemailer/lib/smtp-transport";
import { cleanText, startOf } from "@/lib/platform/clean";
import { hostRefused, isAllowListed, systemResolver, type Resolver } from "@/lib/platform/egress/addresses";
import { MeteredSocket } from "@/lib/platform/egress/metered";
import { egressTcp } from "@/lib/platform/egress/tcp";
import { codeOf, messageOf, Refusal } from "@/lib/platform/errors";
import { findingOf } from "../connections/health/classify";
import type { Finding } from "../connections/health/schema";
import type { Delivery, Security } from "./schema";

const GREETING_TIMEOUT_MS = 10_000;
const LONGEST_FAULT = 1000;

export interface SmtpAccount {
  host: string;
  port: number;
  security: Security;
  username: string;
  password: string;
  caCertificate: string | null;
  fromAddress: string;
  fromName: string;
}

export interface Email {
  to: string[];
  subject: string;
  text: string;
  html?: string;
  replyTo?: string;
}

export async function sendEmail(account: SmtpAccount, email: Email, signal: AbortSignal): Promise<Delivery> {
  const from = { name: account.fromName, address: account.fromAddress };
  const { rejected } = await converse(account, signal, systemResolver, (mailer) => mailer.sendMail({ ...email, from }));
  const refused = rejected.map(String);
  const isRefused = (address: string) => refused.some((other) => other.toLowerCase() === address.toLowerCase());
  return { sent_to: email.to.filter((address) => !isRefused(address)), ...(refused.length > 0 && { refused }) };
}

/** Signs in, and sends nothing. */
export async function checkSmtp(account: SmtpAccount, signal: AbortSignal, resolve = systemResolver): Promise<void> {
  await converse(account, signal, resolve, (mailer) => mailer.verify());
}

async function converse<Result>(
  account: SmtpAccount,
  signal: AbortSignal,
  resolve: Resolver,
  work: (mailer: Transporter<SMTPTransport.SentMessageInfo>) => Promise<Result>,
): Promise<Result> {
  const { host, port, security } = account;
  const { createTransport } = await import("nodemailer");
  let socket: MeteredSocket | undefined;
  const hangUp = () => socket?.destroy(signal.reason as Error);
  signal.addEventListener("abort", hangUp);
  try {
    if (security === "none" && !isAllowListed(host, port))
      throw hostRefused(`${host} without TLS is not encrypted`, host);
    const connection = (socket = new MeteredSocket(await egressTcp(host, port, resolve), { host, mostMegabytes: 1 }));
    signal.throwIfAborted();
    const getSocket: SMTPTransport.Options["getSocket"] = (_options, give) => give(null, { connection });
    return await work(createTransport({ ...optionsOf(account), getSocket }));
  } catch (error) {
    const { status, message } = findingOfSmtp(socket?.errored ?? error);
    throw new Refusal("upstream", "email_refused", cleanText(startOf(message, LONGEST_FAULT)), { status });
  } finally {
    signal.removeEventListener("abort", hangUp);
    socket?.destroy();
  }
}

function optionsOf(account: SmtpAccount): SMTPTransport.Options {
  const { host, port, security, username, password, caCertificate, fromAddress } = account;
  return {
    host,
    port,
    secure: security === "tls",
    requireTLS: security === "starttls",
    ignoreTLS: security === "none",
    tls: { ca: caCertificate ?? undefined },
    auth: username ? { user: username, pass: password } : undefined,
    // It would otherwise greet with this machine's own name.
    name: fromAddress.split("@")[1],
    greetingTimeout: GREETING_TIMEOUT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  };
}

function findingOfSmtp(error: unknown): Finding {
  const [code, said] = [codeOf(error), messageOf(error).replace(/\.$/, "")];
  const checkSecurity = "Check the security setting: port 465 usually takes TLS, and 587 STARTTLS.";
  if (code === "EAUTH") return { status: "auth_failed", message: `${said}. Check the username and the password.` };
  if (code === "EENVELOPE" || code === "EMESSAGE")
    return { status: "misconfigured", message: `Nothing was sent. ${said}.` };
  if (code === "ETIMEDOUT") return { status: "timeout", message: `The mail server did not answer. ${checkSecurity}` };
  if (/certificate/i.test(said))
    return { status: "tls_error", message: `The mail server's certificate was refused: ${said}.` };
  if (code === "ETLS" || /SSL routines/.test(said)) {
    return { status: "tls_error", message: `TLS could not be started. ${checkSecurity}` };
  }
  return findingOf(error);
}
