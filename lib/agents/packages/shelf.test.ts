import { expect, test } from "vitest";
import { endpointInputs } from "@/lib/models/language/endpoint-inputs";
import { surfaceSections } from "@/lib/models/language/surface";
import { sha256 } from "@/lib/platform/ids";
import { checkAgent, parseAgent } from "../files/definition";
import { packageFiles, packageOf } from "./overlay";
import { SHELF } from "./shelf";

const treeWith = (packages: string[], files = {}) =>
  new Map(Object.entries({ "switchboard.json": JSON.stringify({ name: "A", packages }, null, 2), ...files }));

test("a revision's files never change, since agents' versions depend on them: add a revision instead", () => {
  const revisions = SHELF.flatMap(({ name, revision: newest }) =>
    Array.from({ length: newest }, (_, index) => ({ name, revision: index + 1 })),
  );
  const hashes = revisions.map(
    (one) => `${one.name}@${one.revision} ${sha256(JSON.stringify([...packageFiles(one)])).slice(0, 12)}`,
  );

  expect(hashes).toMatchInlineSnapshot(`
    [
      "github@1 a29c05c05c3e",
      "slack@1 4c10f7f637e4",
      "stripe@1 12faedf60ebc",
      "hackernews@1 232e993b7e08",
      "wikipedia@1 3613c5f8cef6",
    ]
  `);
});

test.each(SHELF)("$name describes every value of its paths, and asks before each write", ({ name }) => {
  const [{ surface, access }] = parseAgent(treeWith([name])).connections;
  const sections = surfaceSections(surface);

  expect(sections.length).toBeGreaterThan(4);
  for (const { key, text } of sections) {
    const isRead = key.startsWith("GET ");
    const tier = access.endpoints[key]?.confirm ?? access.unlisted[isRead ? "reads" : "writes"];
    const inPath = Object.keys(endpointInputs(key, text).path.properties);
    expect(isRead ? ["allow"] : ["confirm", "review"], key).toContain(tier);
    expect(
      inPath.filter((value) => !text.includes(`- \`${value}\` (path`) || !key.includes(`{${value}}`)),
      key,
    ).toEqual([]);
  }
  expect(Object.keys(access.endpoints).filter((key) => !sections.some((section) => section.key === key))).toEqual([]);
});

test.each(["hackernews", "Hacker-News", "hackernews@1", "@amodalai/connection-hackernews"])(
  "%s names a package",
  (spelling) => {
    expect(packageOf(parseAgent(treeWith([spelling])), "hackernews")).toBe("hackernews");
  },
);

test.each([
  [["slack", "jira"], 'packages[1]: there is no package "jira". Use one of: github, slack'],
  [["github", "slack@9"], 'slack has no revision "9"'],
  [["slack", "@amodalai/connection-slack"], "slack is listed twice"],
])("%j is refused at its line", (packages, message) => {
  expect(checkAgent(treeWith(packages))).toEqual([
    { file: "switchboard.json", line: 5, message: expect.stringContaining(message) },
  ]);
});

test("a local file counts in place of its packaged twin, and the others stay", () => {
  const [packaged] = parseAgent(treeWith(["stripe"])).connections;

  const [connection] = parseAgent(treeWith(["stripe"], { "connections/stripe/rules.md": "Never refund." })).connections;

  expect(connection).toMatchObject({ rules: "Never refund.", spec: packaged.spec, surface: packaged.surface });
});
