import { once } from "node:events";
import { connect, createServer } from "node:net";
import { TLSSocket } from "node:tls";
import { expect, onTestFinished, test, vi } from "vitest";
import { selfSigned } from "@/testing/certificate";
import { clientFor } from "@/testing/client";
import { agentWithFiles, withFrontMatter } from "@/testing/data-agent";
import { startProduct } from "@/testing/product";
import { createUserDatabase } from "@/testing/user-database";
import { openLink } from "./link";
import { targetOf } from "./url";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1,localhost,other-name.test" });
const shop = await createUserDatabase();
const changed = (url, parts) => Object.assign(new URL(url), parts).href;

async function refusalOf(settings) {
  const workspace = await product.workspace();
  const { status, body } = await workspace.call("PUT", "/databases/shop", settings);
  expect(status).toBe(422);
  expect((await workspace.ok("GET", "/databases")).data).toEqual([]);
  return body.error.details;
}

async function listen(onConnection) {
  const server = createServer((socket) => onConnection(socket.on("error", () => {})));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

test("a database is saved with its probe, and its password is never given back or stored in the clear", async () => {
  const workspace = await product.workspace();
  const saved = await workspace.ok("PUT", "/databases/shop", { url: shop.url });

  expect(saved).toMatchObject({
    ...{ name: "shop", engine: "postgres", url: changed(shop.url, { password: "" }), tls: "off", allow_writes: false },
    last_probe: { status: "healthy", message: expect.stringMatching(/^PostgreSQL \d+/) },
  });
  expect((await workspace.ok("GET", "/databases")).data).toEqual([saved]);
  expect(JSON.stringify([saved, await product.sql("SELECT * FROM database_connections")])).not.toMatch(
    /ss(\/|%2F)word/,
  );
});

test("a stored password is kept for a change of rights, and never offered to another server", async () => {
  const workspace = await product.workspace();
  const { url } = await workspace.ok("PUT", "/databases/shop", { url: shop.url });
  const visits = vi.fn();

  expect(await workspace.ok("PUT", "/databases/shop", { url, allow_writes: true })).toMatchObject({
    allow_writes: true,
  });
  const moved = await workspace.call("PUT", "/databases/shop", { url: changed(url, { port: await listen(visits) }) });

  expect(moved.body.error.message).toContain("password: is needed again");
  expect(visits).not.toHaveBeenCalled();
});

test("a probe keeps its result, and a change or a deletion holds for the next query", async () => {
  const workspace = await product.workspace();
  const other = await createUserDatabase();
  const file = withFrontMatter({ connection: "shop" }, "SELECT current_user AS name");
  const agent = await agentWithFiles(workspace, { "queries/who.sql": file });

  for (const { url, user } of [shop, other]) {
    await workspace.ok("PUT", "/databases/shop", { url });
    expect((await agent.call("who")).result.rows).toEqual([{ name: user }]);
  }
  await other.sql(`ALTER ROLE ${other.user} PASSWORD 'changed'`);
  await workspace.ok("POST", "/databases/shop/probe");
  expect((await workspace.ok("GET", "/databases")).data[0].last_probe.status).toBe("auth_failed");

  await workspace.ok("DELETE", "/databases/shop");
  expect((await agent.call("who")).result).toContain('There is no database "shop"');
});

test("what cannot sign in is not saved, and the fault is named", async () => {
  const hangsUp = await listen((socket) => socket.destroy());
  expect((await refusalOf({ url: shop.url, password: "wrong" })).status).toBe("auth_failed");
  expect((await refusalOf({ url: changed(shop.url, { pathname: "nope" }) })).status).toBe("misconfigured");
  expect((await refusalOf({ url: shop.url, tls: "require" })).status).toBe("tls_error");
  expect((await refusalOf({ url: changed(shop.url, { port: hangsUp }) })).status).toBe("unreachable");
});

test("the server's own PGPASSWORD is never used for a workspace", async () => {
  vi.stubEnv("PGPASSWORD", shop.password);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await refusalOf({ url: changed(shop.url, { password: "" }) })).status).toBe("auth_failed");
});

test("Switchboard's own database is refused under any name, and so is its server's superuser", async () => {
  const { pathname } = new URL(product.env.DATABASE_URL);
  for (const url of [product.env.DATABASE_URL, changed(shop.url, { pathname, hostname: "localhost" })]) {
    expect((await refusalOf({ url })).message).toContain("This is Switchboard's own database");
  }
  expect((await refusalOf({ url: shop.superuserUrl })).message).toContain("Name a user with fewer rights");
});

test("TLS checks the certificate, and the name that was given rather than the address", async () => {
  const certificate = await selfSigned();
  // Answers Postgres's request for TLS, and passes on what it decrypts.
  const port = await listen((socket) =>
    socket.once("data", () => {
      socket.write("S");
      const secured = new TLSSocket(socket, { isServer: true, ...certificate }).on("error", () => {});
      const behind = connect(Number(new URL(shop.url).port), "127.0.0.1").on("error", () => {});
      secured
        .on("close", () => behind.destroy())
        .pipe(behind)
        .pipe(secured);
    }),
  );
  const workspace = await product.workspace();
  const at = (hostname) => ({ url: changed(shop.url, { hostname, port }), ca_certificate: certificate.cert });

  expect((await refusalOf({ url: at("localhost").url, tls: "verify" })).status).toBe("tls_error");
  expect((await workspace.ok("PUT", "/databases/a", { url: at("localhost").url, tls: "require" })).tls).toBe("require");
  expect((await workspace.ok("PUT", "/databases/b", at("localhost"))).tls).toBe("verify");
  await expect(
    openLink(targetOf(at("other-name.test")), async () => [{ address: "127.0.0.1", family: 4 }]),
  ).rejects.toThrow("other-name.test. is not in the cert's altnames");
});

test.each(["off", "require"])("a server that speaks nonsense is refused, with TLS %s", async (tls) => {
  const certificate = await selfSigned();
  // A request to sign in by a method that does not exist.
  const nonsense = Buffer.from([0x52, 0, 0, 0, 8, 0, 0, 0, 99]);
  const port = await listen((socket) =>
    socket.once("data", () => {
      if (tls === "off") return socket.write(nonsense);
      socket.write("S");
      const secured = new TLSSocket(socket, { isServer: true, ...certificate }).on("error", () => {});
      secured.once("data", () => secured.write(nonsense));
    }),
  );
  expect((await refusalOf({ url: changed(shop.url, { port }), tls })).message).toContain("could not be read");
});

test("a developer sees and probes databases, only an admin changes them, and a viewer does neither", async () => {
  const workspace = await product.workspace();
  await workspace.ok("PUT", "/databases/shop", { url: shop.url });
  async function statusesFor(role) {
    const { api_key } = await workspace.ok("POST", "/keys", { name: role, role });
    const { call } = clientFor(product.url, { "X-API-Key": api_key });
    const requests = [
      ["GET", ""],
      ["POST", "/shop/probe"],
      ["PUT", "/shop", { url: shop.url }],
      ["DELETE", "/shop"],
    ];
    return Promise.all(
      requests.map(async ([method, path, body]) => (await call(method, `/databases${path}`, body)).status),
    );
  }
  expect(await statusesFor("developer")).toEqual([200, 200, 403, 403]);
  expect(await statusesFor("viewer")).toEqual([403, 403, 403, 403]);
});
