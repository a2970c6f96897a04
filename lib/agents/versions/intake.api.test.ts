import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct({ SWITCHBOARD_RATE_LIMIT: "0" });
const workspace = await product.workspace();

const MANIFEST = { path: "switchboard.json", content: '{ "name": "Desk" }' };
const newAgent = async () => `/agents/${(await workspace.ok("POST", "/agents", { files: [MANIFEST] })).id}`;
const inUrl = (path) => encodeURIComponent(path);

/** Sends a file by each route that takes one. Gives the replies, and the agents that now should or should not hold it. */
async function sendEveryWay({ path, ...content }) {
  const files = [{ path, ...content }];
  const [put, saved] = await Promise.all([newAgent(), newAgent()]);
  const replies = await Promise.all([
    workspace.call("PUT", `${put}/files/${inUrl(path)}`, content),
    workspace.call("POST", `${saved}/versions`, { files }),
    workspace.call("POST", "/agents", { files: [MANIFEST, ...files] }),
  ]);
  const { problems } = await workspace.ok("POST", `${saved}/validate`, { files });
  return { replies, problems, agents: [put, saved, `/agents/${replies[2].body.id}`] };
}

async function expectRefusal(file, cause) {
  const { replies, problems, agents } = await sendEveryWay(file);

  for (const { status, body } of replies)
    expect([status, body.error?.message]).toEqual([422, expect.stringMatching(cause)]);
  expect(problems).toMatchObject([{ message: expect.stringMatching(cause) }]);
  for (const agent of agents.slice(0, 2)) expect((await workspace.ok("GET", agent)).latest_version).toBe(1);
}

describe("a file as people really save it", () => {
  const WIDE = "# Café\n\nIt’s €5 👍, 你好.\n";
  const PLAIN = "# Hours\n\nWe’re open.\n";
  const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const asBytes = (bytes) => ({ content_base64: bytes.toString("base64") });

  test.each([
    ["with a BOM and CRLF", WIDE, { content: windows(WIDE) }],
    ["as bytes with a BOM and CRLF", WIDE, asBytes(Buffer.from(windows(WIDE)))],
    ["as UTF-16", WIDE, asBytes(utf16(windows(WIDE)))],
    ["as big-endian UTF-16", WIDE, asBytes(utf16(windows(WIDE)).swap16())],
    ["as UTF-16 with no BOM", WIDE, asBytes(utf16(WIDE))],
    ["as Windows-1252", "Café\n", asBytes(Buffer.from("Café\r\n", "latin1"))],
    ["as base64 in lines", WIDE, { content_base64: Buffer.from(WIDE).toString("base64").replace(/.{8}/g, "$&\n") }],
    ["as UTF-16 that the client read as UTF-8", PLAIN, { content: utf16(windows(PLAIN)).toString("utf8") }],
    ["as UTF-16 with no BOM that the client read as UTF-8", PLAIN, { content: utf16(PLAIN).toString("utf8") }],
    ["as UTF-16 that the client read as Latin-1", WIDE, { content: utf16(windows(WIDE)).toString("latin1") }],
    [
      "as UTF-16 that the client read back to front",
      PLAIN,
      { content: utf16(windows(PLAIN)).swap16().toString("utf16le") },
    ],
    [
      "as UTF-8 with a BOM that the client read as Latin-1",
      WIDE,
      { content: Buffer.from(windows(WIDE)).toString("latin1") },
    ],
  ])("reads the same %s, by every way in", async (_how, clean, content) => {
    const { agents } = await sendEveryWay({ path: "knowledge/a.md", ...content });

    for (const agent of agents)
      expect((await workspace.ok("GET", `${agent}/files/knowledge/a.md`)).content).toBe(clean);
  });

  test.each([
    ["an image", asBytes(Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1")), /this is an image/],
    ["binary data that is valid UTF-8", asBytes(Buffer.from([1, 0, 0, 2, 3, 0, 0, 0, 65])), /binary data/],
    ["UTF-16 of which the client lost letters", { content: utf16(windows(WIDE)).toString("utf8") }, /content_base64/],
  ])("%s is refused, and not stored as gibberish", (_what, content, cause) =>
    expectRefusal({ path: "knowledge/a.md", ...content }, cause),
  );

  test.each([{}, { content: "A", content_base64: "QQ==" }, { content_base64: "Not base64!" }, { content: null }])(
    "%j is no file, and deletes none",
    async (body) => {
      const { status, body: reply } = await workspace.call("PUT", `${await newAgent()}/files/prompt.md`, body);

      expect([status, reply.error.code]).toEqual([422, "invalid_request"]);
    },
  );
});

describe("a path", () => {
  test.each([
    ["../outside.md", /must stay inside/],
    ["knowledge/../../outside.md", /must stay inside/],
    ["/etc/passwd", /must stay inside/],
    ["~/.profile", /must stay inside/],
    ["knowledge//a.md", /must stay inside/],
    ["%2e%2e%2foutside.md", /encoded dot or slash/],
    ["%252e%252e/outside.md", /encoded dot or slash/],
    ["..\\outside.md", /backslash/],
    ["C:/outside.md", /colon/],
    ["a\0.md", /control character/],
    [".. /outside.md", /ends with a dot or a space/],
    ["knowledge/NUL.md", /device/],
    [".GIT/hooks/pre-commit", /belongs to git/],
    [".env", /holds secrets/],
    ["tools/.env.local", /holds secrets/],
    ["a".repeat(256), /longer than 255/],
  ])("like %j is refused by every route", async (path, cause) => {
    const file = `${await newAgent()}/files/${inUrl(path)}`;

    await expectRefusal({ path, content: "A" }, cause);

    for (const method of ["GET", "DELETE"])
      expect((await workspace.call(method, file)).body.error.code).toBe("invalid_path");
  });

  test.each([".env.example", ".gitignore", "knowledge/50% off, v1.2 (new).md", "knowledge/console.md", "..notes"])(
    "like %j is taken",
    async (path) => {
      const { replies } = await sendEveryWay({ path, content: "A" });

      expect(replies.map(({ status }) => status)).toEqual([200, 200, 201]);
    },
  );

  test.each([
    ["knowledge/faq.md", "knowledge/FAQ.md", /ignores case/],
    ["knowledge/a.md", "Knowledge/b.md", /ignores case/],
    ["knowledge/caf\u00e9.md", "knowledge/cafe\u0301.md", /ignores case/],
    ["notes", "Notes/a.md", /both a file and a folder/],
    ["notes/a.md", "notes", /both a file and a folder/],
  ])("%j keeps out %j, which one disk could not hold beside it, but can be renamed to it", async (old, path, cause) => {
    const agent = await newAgent();
    await workspace.ok("PUT", `${agent}/files/${inUrl(old)}`, { content: "A" });

    const beside = await workspace.call("PUT", `${agent}/files/${inUrl(path)}`, { content: "B" });
    const files = [
      { path, content: "A" },
      { path: old, content: null },
    ];

    expect(beside.body.error.message).toMatch(cause);
    expect((await workspace.ok("POST", `${agent}/versions`, { files })).changed).toHaveLength(2);
  });

  test.each(["..", "%2E%2e", "a/../..", "a\\..\\.."])(
    "like %j, sent as typed, reaches no other route",
    async (path) => {
      const agent = await newAgent();
      // Not by fetch, which would resolve the dots before it sends them.
      const options = {
        method: "DELETE",
        path: `/api/v1${agent}/files/${path}`,
        headers: { "X-API-Key": workspace.key },
      };

      const [response] = await once(request(product.url, options).end(), "response");

      expect((await json(response)).error.code).toBeOneOf(["invalid_url", "invalid_path"]);
      expect((await workspace.call("GET", agent)).status).toBe(200);
    },
  );

  test("given twice in one request is refused, since one of its texts would be lost", async () => {
    const { body } = await workspace.call("POST", "/agents", { files: [MANIFEST, MANIFEST] });

    expect(body.error.message).toMatch(/gives it twice/);
  });
});
