import { expect, test } from "vitest";
import { callTitle } from "./call-title";

const graphql = (query: string) => ({ connection: "shop", method: "POST", endpoint: "/", data: { query } });

test.each([
  ["request", { connection: "crm", method: "GET", endpoint: "/deals" }, "request crm GET /deals"],
  ["request", { connection: "crm", method: 5 }, "request"],
  ["request", graphql("{ orders { id } }"), "request shop query orders"],
  ["request", graphql("\nmutation Pay($id: ID!) { done: refund(id: $id) }"), "request shop mutation refund"],
  ["request", graphql("red hats"), "request shop POST /"],
  ["read_file", { path: "note.txt" }, "read_file note.txt"],
  ["look_up", { path: "note.txt" }, "look_up"],
])("%s with %j is titled %s", (name, input, title) => {
  expect(callTitle(name, input)).toBe(title);
});
