import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { RequestListener } from "node:http";
import { createServer } from "node:https";
import path from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { lacks } from "@/testing/programs";
import { DRIVERS, localServer, sandboxWith, temporaryFolder, terminalIn, useDriver } from "@/testing/sandbox";
import { hostGate } from "./gate";

const echo: RequestListener = async (request, response) => {
  response.end(`${request.method} ${request.url} ${await text(request)}`.trim());
};

for (const { driver, isAbsent } of DRIVERS) {
  describe.skipIf(isAbsent || (driver === "bubblewrap" && lacks("curl")))(`under ${driver}`, () => {
    test("curl reaches a listed host and no other, not by a redirect either", async () => {
      const other = await localServer(echo);
      const listed = await localServer((request, response) => {
        if (request.url !== "/away") return echo(request, response);
        response.writeHead(302, { Location: `http://${other.host}/` }).end();
      });
      useDriver(driver, { SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
      const sandbox = await sandboxWith({ allowedHosts: [listed.host] });

      const posted = await sandbox.exec(`curl -sS -H 'Host: elsewhere.test' -d name=Ada 'http://${listed.host}/a?b=1'`);
      const direct = await sandbox.exec(`curl -fsS http://${other.host}/`);
      const redirected = await sandbox.exec(`curl -fsSL http://${listed.host}/away`);

      expect(posted.stdout).toBe("POST /a?b=1 name=Ada");
      expect(listed.requests[0]?.headers.host).toBe(listed.host);
      for (const { exitCode, stderr } of [direct, redirected]) {
        expect(exitCode).not.toBe(0);
        expect(stderr).toContain(
          `The sandbox may not reach ${other.host}. To allow it, add it to sandbox.allowedHosts`,
        );
      }
      expect(other.requests).toEqual([]);
    });

    test("listing a private host is not enough, unless whoever runs the server chose it", async () => {
      const server = await localServer(echo);
      useDriver(driver);
      const listing = await sandboxWith({ allowedHosts: [server.host] });
      const trusting = await sandboxWith({ trustedHosts: [server.host] });

      for (const scheme of ["http", "https"]) {
        expect((await listing.exec(`curl -fsS ${scheme}://${server.host}/`)).stderr).toContain(
          "SWITCHBOARD_ALLOW_HOSTS",
        );
      }
      expect(server.requests).toEqual([]);
      expect((await trusting.exec(`curl -fsS http://${server.host}/`)).stdout).toBe("GET /");
    });
  });
}

describe.skipIf(lacks("bubblewrap", "curl", "git", "python", "openssl"))("real clients", () => {
  /** The server trusts its certificate, as it would a company's own authority. */
  async function secureServer(answer: RequestListener) {
    const file = path.join(temporaryFolder(), "both.pem");
    const name = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost"];
    const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes"];
    execFileSync("openssl", ["req", "-x509", ...key, ...name, "-keyout", file, "-out", file], { stdio: "ignore" });
    vi.stubEnv("NODE_EXTRA_CA_CERTS", file);
    onTestFinished(() => void vi.unstubAllEnvs());
    return localServer(answer, createServer({ key: readFileSync(file), cert: readFileSync(file) }));
  }

  const commit = "1".repeat(40);
  const release = { name: "pad", "dist-tags": { latest: "1.2.3" }, versions: { "1.2.3": { version: "1.2.3" } } };
  const pages: Record<string, [type: string, body: string]> = {
    "/hello": ["text/plain", "hello"],
    "/site.git/info/refs?service=git-upload-pack": ["text/plain", `${commit}\trefs/heads/main\n`],
    "/pad": ["application/json", JSON.stringify(release)],
    "/simple/pad/": ["text/html", '<!DOCTYPE html><a href="pad-4.5.6-py3-none-any.whl">pad</a>'],
  };

  test.each([
    ["curl", "curl -sS $URL/hello", "hello"],
    ["git", "git ls-remote $URL/site.git", commit],
    ["npm", "npm view pad version --registry $URL --no-update-notifier --fetch-retries 0", "1.2.3"],
    ["pip", "pip index versions pad -i $URL/simple --disable-pip-version-check --retries 0", "4.5.6"],
    ["Node's fetch", `node -e "fetch('$URL/hello').then((reply) => reply.text()).then(console.log)"`, "hello"],
  ])("%s reaches a listed host over TLS, and gets no key with the certificates", async (_client, command, expected) => {
    const { port } = await secureServer(({ url = "" }, response) => {
      const [type, body] = pages[url] ?? ["text/plain"];
      response.writeHead(body ? 200 : 404, { "Content-Type": type }).end(body);
    });
    const host = `localhost:${port}`;
    useDriver("bubblewrap", { SWITCHBOARD_ALLOW_HOSTS: host });
    const sandbox = await sandboxWith({ allowedHosts: [host], env: { URL: `https://${host}` } });

    const { stdout, stderr } = await sandbox.exec(`${command}; grep PRIVATE $SSL_CERT_FILE`);

    expect(stdout, stderr).toContain(expected);
    expect(stdout).not.toContain("PRIVATE KEY");
  });

  test("there is no way round the proxy, and a terminal shows why a host was refused", async () => {
    const [listed, other] = [await localServer(echo), await localServer(echo)];
    useDriver("bubblewrap", { SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
    const sandbox = await sandboxWith({ allowedHosts: [listed.host] });
    const terminal = await terminalIn(sandbox);

    const around = await sandbox.exec(`curl -sS --noproxy '*' http://${listed.host}/`);
    terminal.write(`curl -sS --proxytunnel http://${other.host}/\r`);

    expect(around.exitCode).toBe(7);
    await terminal.shows(`The sandbox may not reach ${other.host}.`);
    expect([...listed.requests, ...other.requests]).toEqual([]);
  });
});

describe("the gate", () => {
  test("a listed name that resolves to a private address is refused", async () => {
    const server = await localServer(echo);
    useDriver(undefined);
    const gate = hostGate({ allowedHosts: ["*.site.test"] }, async () => [{ address: "127.0.0.1", family: 4 }]);
    const url = new URL(`https://inner.site.test:${server.port}`);

    await expect(gate.connect(url)).rejects.toThrow("is a private address");
    await expect(gate.fetch(url, {})).rejects.toThrow("is a private address");
  });

  test.each([
    ["https://site.test", "may not reach"],
    ["https://evilsite.test", "may not reach"],
    ["https://a.site.test.evil.test", "may not reach"],
    ["https://git.test", "may not reach"],
    ["http://a.site.test", "is not encrypted"],
    ["https://a.site.test:80", "is not encrypted"],
    ["https://A.b.Site.test", "looked up"],
    ["https://git.test:8443", "looked up"],
  ])("%s: %s", async (url, outcome) => {
    useDriver(undefined);
    const gate = hostGate({ allowedHosts: ["*.site.test", "git.test:8443"] }, () =>
      Promise.reject(new Error("looked up")),
    );

    await expect(gate.connect(new URL(url))).rejects.toThrow(outcome);
  });
});
