import type { Engine } from "@/lib/agents/queries/schema";
import { isAllowListed } from "@/lib/platform/egress/addresses";
import { Host } from "@/lib/platform/egress/host";
import { Refusal } from "@/lib/platform/errors";
import type { DatabaseSettings, Tls } from "./schema";
import type { Target } from "./session";

const SCHEME = /^(?:(postgres|postgresql)|mysql|mariadb)(?:\+\w+)?:\/\//i;
const PORTS: Record<Engine, number> = { postgres: 5432, mysql: 3306 };

/** What hosting services put in the URLs that they hand out, and what changes nothing for us. */
const HARMLESS_OPTION =
  /^(application_name|channel_binding|charset|connect_timeout|connection_limit|pool_timeout|pgbouncer)=|^schema=public$/;
const TLS_OPTION = /^(ssl|ssl[-_]?mode|sslaccept)$/;
const TLS_SPELLINGS: Record<Tls, RegExp> = {
  verify: /^(verify[-_](full|ca|identity)|strict|true|1)$/,
  require: /^(required?|no-verify|prefer|preferred)$/,
  off: /^(disabled?|false|0)$/,
};

/** No driver ever sees the URL: its options can name files and sockets of this machine. */
export function targetOf({ url: text, password, tls, ca_certificate: ca }: DatabaseSettings): Target {
  const scheme = SCHEME.exec(text);
  if (!scheme) throw badUrl("must start with postgres:// or mysql://");
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || url.hash) throw badUrl("cannot be read. Percent-encode characters such as # and / in its password");

  const engine = scheme[1] ? "postgres" : "mysql";
  const host = Host.safeParse(url.hostname.replace(/^\[(.*)\]$/, "$1")).data;
  if (!host) throw badUrl("must name one host, as in postgres://user@db.example.com/shop");
  const [user, database] = [decoded(url.username), decoded(url.pathname.slice(1))];
  if (!user) throw badUrl("must name a user, before an @");
  if (!database) throw badUrl("must end with the name of a database");

  const port = Number(url.port) || PORTS[engine];
  const tlsInUrl = readOptions(url.searchParams);
  const usualTls = isAllowListed(host, port) ? "off" : "verify";
  const chosenTls = tls ?? (ca ? "verify" : (tlsInUrl ?? usualTls));
  return { engine, host, port, database, user, password: password ?? decoded(url.password), tls: chosenTls, ca };
}

export function urlOf({ engine, host, port, database, user }: Omit<Target, "password">): string {
  const place = host.includes(":") ? `[${host}]` : host;
  return `${engine}://${encodeURIComponent(user)}@${place}:${port}/${encodeURIComponent(database)}`;
}

function readOptions(options: URLSearchParams): Tls | undefined {
  let tls: Tls | undefined;
  for (const [name, value] of options) {
    if (HARMLESS_OPTION.test(`${name}=${value}`)) continue;
    if (!TLS_OPTION.test(name.toLowerCase())) {
      const wayOut = /cert|ca$/i.test(name) ? "Remove it, and paste the authority's certificate instead" : "Remove it";
      throw badUrl(`the option "${name}" is not supported. ${wayOut}`);
    }
    tls = (Object.keys(TLS_SPELLINGS) as Tls[]).find((mode) => TLS_SPELLINGS[mode].test(value.toLowerCase()));
    if (!tls) throw badUrl(`${name} must be verify-full, require or disable`);
  }
  return tls;
}

function decoded(part: string): string {
  try {
    const text = decodeURIComponent(part);
    // A NUL would end the field on the wire, and let what follows pass for another.
    if (!text.includes("\0")) return text;
  } catch {
    // Refused below.
  }
  throw badUrl("has a % that encodes no character. Write a % of its own as %25");
}

function badUrl(message: string): Refusal {
  return new Refusal("invalid", "invalid_request", `url: ${message}`, [{ field: "url", message }]);
}
