import { readFile } from "node:fs/promises";
import { rootCertificates } from "node:tls";
import { productPath } from "@/lib/platform/paths";
import { KIT, writeKitFile, type Cell } from "../cell";
import { SOCKET_NAME, startProxy } from "./proxy";

const PORT = 3128;
const LOOPBACK = ["localhost", "127.0.0.1"];
const SCRIPTS = ["relay.mjs", "proxied-fetch.mjs"];
const SYSTEM_BUNDLES = ["/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/cert.pem"];
const PROXY_VARIABLES = ["HTTP_PROXY", "HTTPS_PROXY", "http_proxy", "https_proxy"];
const AUTHORITY_VARIABLES = [
  "SSL_CERT_FILE",
  "NODE_EXTRA_CA_CERTS",
  "GIT_SSL_CAINFO",
  "CURL_CA_BUNDLE",
  "REQUESTS_CA_BUNDLE",
  "PIP_CERT",
];

/** How processes with no network of their own reach the listed hosts. */
export interface WayOut {
  /** Shell to run first, inside. It returns once the relay listens. */
  prelude: string;
  env: Record<string, string>;
  close(): Promise<void>;
}

export async function openWayOut({ kit, gate }: Cell): Promise<WayOut | undefined> {
  if (!gate.hasHosts) return undefined;
  for (const name of SCRIPTS) {
    await writeKitFile(kit, name, await readFile(productPath("lib/runtime/sandbox/network/inside", name), "utf8"));
  }
  await writeKitFile(kit, "authorities.pem", await trustedAuthorities());

  // The sandbox has a loopback of its own, unless the host's is listed.
  const direct = LOOPBACK.filter((host) => !gate.lists(host)).join(",");
  const relay = `node ${KIT}/relay.mjs ${PORT} ${KIT}/${SOCKET_NAME}`;
  return {
    prelude: `{ ${relay} </dev/null 2>/dev/null & } | read -r listening`,
    env: {
      ...allSetTo(PROXY_VARIABLES, `http://127.0.0.1:${PORT}`),
      ...allSetTo(["NO_PROXY", "no_proxy"], direct),
      ...allSetTo(AUTHORITY_VARIABLES, `${KIT}/authorities.pem`),
    },
    close: await startProxy(kit, gate),
  };
}

/** Those that the server trusts. Only certificates are copied, as such a file may also hold a key. */
async function trustedAuthorities(): Promise<string> {
  const { SSL_CERT_FILE, NODE_EXTRA_CA_CERTS } = process.env;
  const system = await certificatesIn(SSL_CERT_FILE ? [SSL_CERT_FILE] : SYSTEM_BUNDLES);
  const extra = await certificatesIn(NODE_EXTRA_CA_CERTS ? [NODE_EXTRA_CA_CERTS] : []);
  return [...new Set([...(system.length > 0 ? system : rootCertificates), ...extra])].join("\n");
}

async function certificatesIn(files: string[]): Promise<string[]> {
  const texts = await Promise.all(files.map((file) => readFile(file, "utf8").catch(() => "")));
  return texts.join("").match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
}

function allSetTo(names: string[], value: string): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, value]));
}
