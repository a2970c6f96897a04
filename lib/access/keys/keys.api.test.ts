import { expect, test } from "vitest";
import { clientFor } from "@/testing/client";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_RATE_LIMIT: "20" });
const withKey = (key) => clientFor(product.url, { Authorization: `Bearer ${key}` });
const errorOf = async (client) => (await client.call("GET", "/agents")).body.error?.code;

test("a key is shown once, and stored only as a salted hash", async () => {
  const workspace = await product.workspace();

  const { api_key } = await workspace.ok("POST", "/keys", { name: "CI" });

  expect(await errorOf(withKey(api_key))).toBeUndefined();
  const listed = await workspace.ok("GET", "/keys");
  expect(listed.data[0]).toMatchObject({
    name: "CI",
    role: "developer",
    last_four: api_key.slice(-4),
    last_used_at: expect.any(String),
  });
  const rows = await product.sql("SELECT * FROM api_keys WHERE workspace_id = $1", [workspace.id]);
  expect(JSON.stringify([listed, rows])).not.toContain(api_key.slice(-24));
  expect(new Set(rows.map(({ salt }) => salt)).size).toBe(2);
});

test("a missing, wrong, revoked and expired key are each told apart", async () => {
  const workspace = await product.workspace();
  const revoked = await workspace.ok("POST", "/keys", { name: "Revoked" });
  const expired = await workspace.ok("POST", "/keys", { name: "Expired", expires_at: "2999-01-01T00:00:00Z" });
  expect([await errorOf(withKey(revoked.api_key)), await errorOf(withKey(expired.api_key))]).toEqual([
    undefined,
    undefined,
  ]);

  await workspace.ok("DELETE", `/keys/${revoked.id}`);
  await product.sql("UPDATE api_keys SET expires_at = now() - interval '1 second' WHERE id = $1", [expired.id]);

  expect(await errorOf(clientFor(product.url))).toBe("missing_api_key");
  expect(await errorOf(withKey("sb_short"))).toBe("invalid_api_key");
  expect(await errorOf(withKey(`${workspace.key.slice(0, -8)}AAAAAAAA`))).toBe("invalid_api_key");
  expect(await errorOf(withKey(revoked.api_key))).toBe("api_key_revoked");
  expect(await errorOf(withKey(expired.api_key))).toBe("api_key_expired");
  expect((await workspace.ok("GET", "/keys")).data.map(({ status }) => status)).toEqual([
    "expired",
    "revoked",
    "active",
  ]);
});

test.each(["2020-01-01T00:00:00Z", "9999-12-31T23:59:59-12:00", "tomorrow"])(
  "a key cannot expire at %s",
  async (expires_at) => {
    const { status, body } = await (await product.workspace()).call("POST", "/keys", { name: "Key", expires_at });

    expect([status, body.error.message.slice(0, 10)]).toEqual([422, "expires_at"]);
  },
);

test.each([
  ["viewer", [200, 403, 403, 403, 403]],
  ["developer", [200, 200, 200, 403, 403]],
  ["admin", [200, 200, 200, 201, 403]],
  ["owner", [200, 200, 200, 201, 201]],
])("what the %s role may do", async (role, statuses) => {
  const workspace = await product.workspace();
  const service = await workspace.service();
  const client = withKey((await workspace.ok("POST", "/keys", { name: role, role })).api_key);

  const replies = [
    await client.call("GET", "/conversations"),
    await client.call("POST", `/chat/${service.id}`, { message: "Hi" }),
    await client.call("PUT", `/agents/${service.agentId}/files/prompt.md`, { content: "New" }),
    await client.call("POST", "/keys", { name: "Admin", role: "admin" }),
    await client.call("POST", "/keys", { name: "Owner", role: "owner" }),
  ];

  expect(replies.map(({ status }) => status)).toEqual(statuses);
});

test("each key has its own rate limit, told in the usual headers", async () => {
  const [busy, quiet] = [await product.workspace(), await product.workspace()];

  const replies = await Promise.all(Array.from({ length: 22 }, () => busy.call("GET", "/workspace")));

  const refused = replies.filter(({ status }) => status === 429);
  expect(refused).toHaveLength(2);
  expect(Number(refused[0].headers.get("retry-after"))).toBeGreaterThan(0);
  const { headers } = await quiet.call("GET", "/workspace");
  expect([headers.get("x-ratelimit-limit"), headers.get("x-ratelimit-remaining")]).toEqual(["20", "19"]);

  await product.sql("UPDATE rate_limits SET resets_at = now() - interval '1 second'");
  expect((await busy.call("GET", "/workspace")).status).toBe(200);
});

test("tenants of one name get different slugs, and only the admin token makes them", async () => {
  const slugOf = async (name) => (await (await product.workspace(name)).ok("GET", "/workspace")).slug;

  expect(await slugOf("Café Olé!")).toBe("cafe-ole");
  expect(await slugOf("Café Olé!")).toMatch(/^cafe-ole-\w{6}$/);
  expect(await slugOf("東京")).toBe("workspace");
  expect((await withKey("wrong").call("POST", "/admin/tenants", { name: "X" })).status).toBe(401);
});
