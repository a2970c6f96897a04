import type { Engine } from "@/lib/agents/queries/schema";
import { hostRefused, isAllowListed, systemResolver, type Resolver } from "@/lib/platform/egress/addresses";
import { MeteredSocket } from "@/lib/platform/egress/metered";
import { egressTcp } from "@/lib/platform/egress/tcp";
import { codeOf, messageOf } from "@/lib/platform/errors";
import { Unhealthy } from "../connections/health/classify";
import { openMysql } from "./mysql";
import { openPostgres } from "./postgres";
import type { Driver, Session, Target } from "./session";

const SIGN_IN_TIMEOUT_MS = 10_000;
const MOST_MEGABYTES = 8;
const DRIVERS: Record<Engine, Driver> = { postgres: openPostgres, mysql: openMysql };

const REFUSED_USER = /^(28...|42501|ER_(DB)?ACCESS_DENIED\w*|ER_ACCOUNT_HAS_BEEN_LOCKED|ER_HOST_NOT_PRIVILEGED)$/;
const NO_SUCH_DATABASE = /^(3D000|ER_BAD_DB_ERROR)$/;
const TLS_FAULT =
  /^(HANDSHAKE_(NO_SSL_SUPPORT|SSL_ERROR)|ER_SECURE_TRANSPORT_REQUIRED)$|does not support SSL|no encryption/;

/** A session, and the socket under it. Destroying that ends the session, and rolls back what it had begun. */
export interface Link {
  session: Session;
  socket: MeteredSocket;
}

export async function openLink(target: Target, resolve: Resolver = systemResolver): Promise<Link> {
  const { host, port, engine, tls } = target;
  if (tls === "off" && !isAllowListed(host, port)) throw hostRefused(`${host} without TLS is not encrypted`, host);
  const socket = new MeteredSocket(await egressTcp(host, port, resolve), { host, mostMegabytes: MOST_MEGABYTES });

  const timer = setTimeout(() => socket.destroy(new Unhealthy("timeout", silenceOf(target))), SIGN_IN_TIMEOUT_MS);
  try {
    return { session: await DRIVERS[engine](target, socket), socket };
  } catch (error) {
    const cause = socket.errored ?? error;
    socket.destroy();
    throw classified(cause);
  } finally {
    clearTimeout(timer);
  }
}

function silenceOf({ host, port, engine }: Target): string {
  return `${host}:${port} took the connection, and then did not answer. Check that this port speaks ${engine}.`;
}

function classified(error: unknown): unknown {
  const [code = "", message] = [codeOf(error), messageOf(error).replace(/\.$/, "")];
  if (TLS_FAULT.test(code) || TLS_FAULT.test(message)) {
    return new Unhealthy("tls_error", `${message}. Check the TLS setting and the certificate authority.`);
  }
  if (REFUSED_USER.test(code) || message.startsWith("SASL")) {
    return new Unhealthy("auth_failed", `The database refused the user: ${message}. Check the user and the password.`);
  }
  return NO_SUCH_DATABASE.test(code) ? new Unhealthy("misconfigured", `${message}. Check the end of the URL.`) : error;
}
