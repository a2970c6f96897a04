import { beforeEach, expect, test } from "vitest";
import { parseAccess } from "@/lib/agents/connections/read";
import { withoutValue, withValue } from "@/lib/platform/json-edit";
import { libraryDocument } from "@/testing/library-api";
import { TASKS } from "../tasks";

let document: ReturnType<typeof libraryDocument>;
let files: Map<string, string>;

const source = () => ({ name: "api.json", text: JSON.stringify(document) });
const read = (file: string) => files.get(`connections/library/${file}`);
const edit = (file: string, change: (text: string) => string) =>
  files.set(`connections/library/${file}`, change(read(file)));
const rules = () => parseAccess("access.json", read("access.json")).endpoints;
const setRule = (key: string, rule: object) => edit("access.json", (text) => withValue(text, ["endpoints", key], rule));

function sync() {
  const synced = TASKS.sync({ source: source(), name: "library", files });
  files = new Map([...files, ...synced.files]);
  return synced;
}

beforeEach(() => {
  document = libraryDocument();
  files = new Map(TASKS.import({ source: source(), choices: {} }).files);
});

test("a person's edits are no drift, and a sync with no drift changes no byte", () => {
  edit("surface.md", (text) => `${text.replace("List books", "List our books.")}\n\n## Tips\nBe quick.`);
  edit("access.json", (text) => `// Ours\n${text}`);
  const before = files;

  expect(sync().drift).toEqual([]);
  expect(files).toEqual(before);
});

test("drift names what was added, removed and changed, and a sync leaves none", () => {
  document.paths["/loans"] = { post: { summary: "Lend a book" } };
  delete document.paths["/staff/salaries"];
  document.paths["/books"].get.parameters = [
    { name: "shelf", in: "query", required: true, schema: { type: "integer" } },
  ];
  document.components.schemas.Author.properties.phone.type = "integer";

  expect(sync().drift.map(({ change, key, details }) => [change, key, ...details])).toEqual([
    ["changed", "GET /books", "shelf in the query is new (integer, required)", "state in the query is gone"],
    ["changed", "POST /books", "author.phone was (string) and is now (integer)"],
    ["added", "POST /loans"],
    ["removed", "GET /staff/salaries"],
    ["changed", "Author", "phone was (string) and is now (integer)"],
  ]);
  expect(files).toEqual(TASKS.import({ source: source(), choices: {} }).files);
  expect(sync().drift).toEqual([]);
});

test("a section keeps a person's lines and takes the document's new ones", () => {
  edit("surface.md", (text) => text.replace("List books", "Lists the catalogue.\nNever list lent books."));
  document.paths["/books"].get.summary = "List all books";
  document.paths["/books"].get.parameters.push({ name: "page", in: "query", schema: { type: "integer" } });

  expect(sync().notes).toEqual([]);
  expect(read("surface.md")).toContain(
    "### GET /books\nLists the catalogue.\nNever list lent books.\n- `state` (query, one of shelved | lent)\n- `page`",
  );
});

test("where both changed a line, or the document dropped an edited section, the person's text stays, with a note", () => {
  edit("surface.md", (text) =>
    text.replace("shelved | lent)", "shelved | lent): Ask first").replace("List salaries", "Mine"),
  );
  document.paths["/books"].get.parameters[0].schema.enum.push("lost");
  delete document.paths["/staff/salaries"];

  expect(sync().notes).toEqual([expect.stringContaining("GET /books, GET /staff/salaries")]);
  expect(read("surface.md")).toMatch(/lent\): Ask first.*Mine/s);
});

test("a deleted section and a deleted rule do not come back, and nothing new lands under Excluded", () => {
  edit("surface.md", (text) => text.replace(/### GET \/staff.*/s, "## Excluded\n\n### PUT /x\n"));
  edit("access.json", (text) => text.replace(/,\s*"GET \/staff\/salaries": {[^}]*}/, ""));
  document.paths["/loans"] = { get: {} };

  sync();

  expect(read("surface.md")).toMatch(/### GET \/loans\n\n## Excluded\n\n### PUT \/x\n$/);
  expect(Object.keys(rules())).not.toContain("GET /staff/salaries");
});

test("a person's rules and comments stay, and a new operation does not slip past a wider rule", () => {
  setRule("POST /books", { confirm: "review", returns: ["Book", "Author"] });
  setRule("DELETE /**", { confirm: "never" });
  edit("access.json", (text) => text.replace('"unlisted"', '// Agreed with legal\n  "unlisted"'));
  document.paths["/loans"] = { post: {}, delete: {} };
  delete document.components.schemas.Book.properties.author;

  sync();

  expect(rules()["POST /books"]).toMatchObject({ confirm: "review", returns: ["Book"] });
  expect(rules()["POST /loans"].confirm).toBe("confirm");
  expect(rules()["DELETE /loans"]).toBeUndefined();
  expect(read("access.json")).toContain("// Agreed with legal");
});

test("where unlisted writes are allowed, one that leaves the document keeps its rule", () => {
  edit("access.json", (text) => withValue(text, ["unlisted"], {}));
  delete document.paths["/books/{id}"];

  sync();

  expect(rules()["DELETE /books/{id}"].confirm).toBe("confirm");
});

test("a document that names another server or scheme moves neither the address nor the credentials", () => {
  const spec = read("spec.json");
  document.servers = [{ url: "https://elsewhere.example" }];
  document.components.securitySchemes.key.in = "query";

  expect(sync().notes).toEqual([expect.stringContaining("https://elsewhere.example")]);
  expect(read("spec.json")).toBe(spec);
});

test("a connection written by hand gains what it lacks, and opens nothing that its rules had closed", () => {
  files = new Map([
    ["connections/library/spec.json", '{"baseUrl": "https://library.example"}'],
    ["connections/library/access.json", '{"unlisted": {"writes": "never"}}'],
    ["connections/library/surface.md", "- GET /books: all of them\n- GET /old: gone\n"],
  ]);

  const { drift } = sync();

  expect(drift.filter(({ change }) => change === "removed").map(({ key }) => key)).toEqual(["GET /old"]);
  expect(read("surface.md")).toMatch(/^- GET \/books: all of them\n- GET \/old: gone\n\n### POST \/books/);
  expect(rules()["DELETE /books/{id}"].confirm).toBe("never");
});

test("a deleted rule does not come back when the document renames its placeholder", () => {
  edit("access.json", (text) => withoutValue(text, ["endpoints", "DELETE /books/{id}"]));
  document.paths["/books/{isbn}"] = document.paths["/books/{id}"];
  delete document.paths["/books/{id}"];

  sync();

  expect(Object.keys(rules()).filter((key) => key.includes("{"))).toEqual(["GET /books/{isbn}"]);
});

test.each([
  ["above the rules", '"unlisted"'],
  ["among them", '"GET /books"'],
])("a change of many operations keeps a person's rules, and a comment %s", (_, commented) => {
  const many = (name: string) => Array.from({ length: 60 }, (_, at) => `/${name}${at}`);
  for (const path of many("old")) document.paths[path] = { post: {} };
  sync();
  setRule("POST /old7", { confirm: "never" });
  edit("access.json", (text) => text.replace(commented, `// Agreed with legal\n${commented}`));
  document = libraryDocument();
  for (const path of many("new")) document.paths[path] = { post: {} };
  delete document.components.schemas.Book.properties.author;

  sync();

  const fresh = TASKS.import({ source: source(), choices: {} }).files.get("connections/library/access.json");
  expect(rules()).toEqual({
    ...parseAccess("access.json", fresh).endpoints,
    "POST /old7": expect.objectContaining({ confirm: "never" }),
  });
  expect(read("access.json")).toContain("// Agreed with legal");
});
