import { encode } from "next-auth/jwt";
import { expect, test } from "vitest";
import { clientFor } from "@/testing/client";
import { startProduct } from "@/testing/product";
import { sessionCookie, signIn, signOut } from "../users/sessions";

const product = await startProduct();
const visitor = clientFor(product.url);
const password = "a long enough password";

async function invite(workspace, email, role) {
  const { url } = await workspace.ok("POST", "/invitations", { email, role });
  return new URL(url).searchParams.get("token");
}

async function join(workspace, email, role) {
  await visitor.ok("POST", "/join", { token: await invite(workspace, email, role), name: role, password });
  const { name, secret } = sessionCookie();
  const sessionId = await signIn(email, password);
  const cookie = `${name}=${await encode({ token: { sub: sessionId }, secret, salt: name })}`;
  return { ...clientFor(product.url, { cookie }), sessionId };
}

test("an invitation works once, and gives its role", async () => {
  const workspace = await product.workspace("Acme");
  const token = await invite(workspace, " Viewer@Example.com ", "viewer");

  const preview = await visitor.ok("GET", `/join?token=${token}`);
  await visitor.ok("POST", "/join", { token, name: "Viewer", password });

  expect(preview).toEqual({ workspace_name: "Acme", email: "viewer@example.com", role: "viewer", has_account: false });
  expect((await workspace.ok("GET", "/members")).data).toMatchObject([{ role: "viewer", user: { name: "Viewer" } }]);
  expect((await visitor.call("POST", "/join", { token, password })).body.error.code).toBe("invalid_invitation");
});

test("an invitation cannot take over an account that exists", async () => {
  await join(await product.workspace(), "taken@example.com", "owner");
  const token = await invite(await product.workspace(), "taken@example.com", "viewer");

  const guessed = await visitor.call("POST", "/join", { token, password: "some other password" });

  expect(guessed.body.error.code).toBe("wrong_password");
  expect((await visitor.call("POST", "/join", { token, password })).status).toBe(201);
});

test("a session works in its own workspaces only, from our own pages only, and until it signs out", async () => {
  const workspace = await product.workspace();
  const member = await join(workspace, "developer@example.com", "developer");

  expect(await member.ok("GET", "/me")).toMatchObject({ workspace: { id: workspace.id, role: "developer" } });
  expect(
    (await member.call("GET", "/agents", undefined, { "X-Workspace-Id": (await product.workspace()).id })).status,
  ).toBe(404);
  expect((await member.call("POST", "/workspaces", { name: "A" }, { Origin: product.url })).status).toBe(201);
  expect((await member.call("POST", "/workspaces", { name: "B" }, { Origin: "http://127.0.0.1:1" })).status).toBe(403);
  await signOut(member.sessionId);
  expect((await member.call("GET", "/agents")).status).toBe(401);
});

test("an admin cannot touch an owner, and the last owner cannot step down", async () => {
  const workspace = await product.workspace();
  const owner = await join(workspace, "owner@example.com", "owner");
  const admin = await join(workspace, "admin@example.com", "admin");
  const [adminRow, ownerRow] = (await workspace.ok("GET", "/members")).data;

  expect((await admin.call("DELETE", `/members/${ownerRow.id}`)).status).toBe(403);
  expect((await admin.call("PATCH", `/members/${adminRow.id}`, { role: "owner" })).status).toBe(403);
  expect((await owner.call("PATCH", `/members/${ownerRow.id}`, { role: "admin" })).body.error.code).toBe("last_owner");
  await owner.ok("DELETE", `/members/${adminRow.id}`);
  expect((await admin.call("GET", "/agents")).status).toBe(404);
});

test("guessing a password is cut off after ten tries", async () => {
  const tries = await Promise.allSettled(Array.from({ length: 11 }, () => signIn("nobody@example.com", "guess")));

  expect(tries.filter(({ status }) => status === "rejected")).toMatchObject([{ reason: { code: "rate_limited" } }]);
});
