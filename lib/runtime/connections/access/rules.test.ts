import { expect, test } from "vitest";
import { Access } from "@/lib/agents/connections/access-schema";
import { asWritten } from "../paths";
import { closestRoutes, rulesAt, rulesNamed } from "./rules";

function accessWith(keys: string[]) {
  return Access.parse({ endpoints: Object.fromEntries(keys.map((key) => [key, { reason: key }])) });
}
const keysOf = (rules) => [...new Set(rules.map((rule) => rule?.reason))];

test.each([
  ["/deals/search", ["GET /deals/search"]],
  ["/deals/7", ["GET /deals/{id}", "* /deals/*"]],
  ["/deals/*", ["GET /deals/{id}", "* /deals/*"]],
  ["/deals", ["GET /deals/**"]],
  ["/deals/7/notes/1", ["GET /deals/**"]],
  ["/people/7/notes", ["GET /**/notes"]],
  ["/people", [undefined]],
])("%s falls under the keys that say most about it, in their order", (path, keys) => {
  const access = accessWith(["GET /deals/{id}", "GET /**/notes", "GET /deals/**", "* /deals/*", "GET /deals/search"]);

  expect(keysOf(rulesAt(access, { method: "GET", path }))).toEqual(keys);
});

test.each([
  ["GET /reports/{id}.{format}", "/reports/7.csv"],
  ["GET /reports/{id}.{format}", "/reports/7.pdf"],
  ["GET /reports.{format}", "/reports.json"],
])("%s fits %s however that is read, so an allow-list lets it through", (key, path) => {
  expect(keysOf(rulesAt(accessWith([key]), { method: "GET", path }))).toEqual([key]);
});

test("a name falls under its own key before a wider one, in any case", () => {
  const access = accessWith(["delete_*", "delete_draft", "mutation *"]);

  expect(keysOf(rulesNamed(access, "*", "Delete_Draft"))).toEqual(["delete_draft"]);
  expect(keysOf(rulesNamed(access, "*", "delete_user"))).toEqual(["delete_*"]);
  expect(keysOf(rulesNamed(access, "QUERY", "deals"))).toEqual([undefined]);
});

test("a table is gone through once, and not for each route that is looked up in it", () => {
  const paths = Array.from({ length: 200 }, (_, at) => `/{tenant}/things${at}`);
  let passes = 0;
  const table = new Proxy(Object.fromEntries(paths.map((path) => [`GET ${path}`, path])), {
    ownKeys: (target) => (passes++, Reflect.ownKeys(target)),
  });

  const found = paths.flatMap((path) => closestRoutes(table, { method: "GET", path }, asWritten));

  expect(found.map(({ value }) => value)).toEqual(paths);
  expect(passes).toBe(1);
});
