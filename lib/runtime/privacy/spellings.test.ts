import { expect, test } from "vitest";
import { spellingsOf } from "./spellings";

const SECRET = 'tok/en+"9f3a" ?x=1';
const base64 = (text) => Buffer.from(text).toString("base64");

test.each([
  ["JSON", JSON.stringify({ SECRET })],
  ["a path", `/keys/${encodeURIComponent(SECRET)}`],
  ["a form", new URLSearchParams({ key: SECRET }).toString()],
  ["hex", Buffer.from(SECRET).toString("hex")],
  ["basic auth, after one letter", base64(`a:${SECRET}`)],
  ["basic auth, after two", base64(`ab:${SECRET}`)],
  ["basic auth, after three, and with more behind", base64(`abc:${SECRET}\n`)],
])("a secret is known in %s", (_where, text) => {
  expect(spellingsOf(SECRET).some((spelling) => text.includes(spelling))).toBe(true);
});

test("each long line of a key file is known by itself", () => {
  const line = "MIIEvQIBADANBgkqhkiG9w0BAQEFAASC";

  expect(spellingsOf(`BEGIN\r\n${line}\r\nEND`)).toContain(line);
  expect(spellingsOf(`BEGIN\r\n${line}\r\nEND`)).not.toContain("END");
});
