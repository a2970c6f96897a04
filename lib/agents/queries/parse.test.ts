import { expect, test } from "vitest";
import { checkAgent } from "../files/definition";
import { parseQuery } from "./parse";
import { QUERY_STARTER } from "./starter";

const HEAD = "---\nconnection: shop\ndescription: Finds orders.\nparameters:\n  id: integer\n---\n";
const parse = (sql, head = HEAD) => parseQuery("queries/find.sql", head + sql);
const slotsOf = (sql, engine) => parse(sql).statements[engine].flatMap((part) => part.name ?? []);

test("the starter is a query that reads, and needs no approval", () => {
  expect(parseQuery("queries/my-orders.sql", QUERY_STARTER)).toMatchObject({ toolName: "my-orders", confirm: "allow" });
});

test("a query that writes asks first, unless it says otherwise", () => {
  const head = (more) => HEAD.replace("parameters", `operation: write\n${more}parameters`);
  expect(parse("CALL close_order(:id, @outcome)", head("")).confirm).toBe("confirm");
  expect(parse("DELETE FROM t WHERE id = :id", head("confirm: false\n")).confirm).toBe("allow");
});

test.each([
  ["postgres", "SELECT ':no', \":no\", 'it''s :no', E'\\' :no', a::text, list[1:no], :id::int"],
  ["postgres", "SELECT $$ :no; ' $$, $x$ $$ :no $x$, '\\', :id -- :no;"],
  ["postgres", "/* a /* :no */ :no; */ SELECT data ? 'key', flags # 1, :id;; -- done"],
  ["mysql", "SELECT 'it\\'s :no', `:no`, \"\\\" :no\", @n := 1, :id # :no; it's"],
  ["mysql", "SELECT @n := @n + 1, @@version, 'a@b.c', :id"],
  ["postgres", "SELECT '{a}', '{{a},{b}}', tags <@tags, text @@query, a$b, :id -- @id"],
  ["mysql", "SELECT 5--:id /* :no */"],
])("%s finds only the real parameter in %s", (engine, sql) => {
  expect(slotsOf(sql, engine)).toEqual(["id"]);
});

test("the scope and the context need no declaring", () => {
  expect(slotsOf("SELECT :id, :scope_id, :context.org.id", "postgres")).toEqual(["id", "scope_id", "context.org.id"]);
});

test.each([
  ["SELECT :id;\nDROP TABLE t", "line 7: a query is one statement"],
  [
    "\n\nSELECT :id,\n  :nmae",
    'line 10: :nmae is not under parameters. Add it, as in "parameters: { nmae: string }", or use one of :id',
  ],
  ["SELECT 1", "the SQL never uses the parameter id"],
  ["SELECT 1 WHERE a LIKE '%:id%'", "line 7: inside quotes, :id is plain text"],
  ["SELECT :id WHERE owner <> ':scope_id'", "inside quotes, :scope_id is plain text"],
  ["SELECT :id, $2", "give $2 a name"],
  ["SELECT {{ id }}", "Write :id in place of {{ id }}"],
  ["SELECT :id WHERE a LIKE '%{{ word }}%'", "Write :word in place of {{ word }}, with no quotes"],
  [
    "SELECT :id WHERE\nowner = @owner",
    "line 8: values are bound by name, never pasted into SQL. Write :owner in place of @owner",
  ],
  ["SELECT $id", "Write :id in place of $id"],
  ["SELECT ${id}", "Write :id in place of ${id}"],
  ["SELECT %(id)s", "Write :id in place of %(id)s"],
  ["SELECT :id,\n'open", "line 8: ' is opened here and never closed"],
  ["delete from t where id = :id", 'DELETE changes data. Say so in the front matter, with "operation: write"'],
  ["COPY t TO PROGRAM :id", "not with COPY"],
  ["-- nothing yet", "it holds no SQL"],
])("%j is refused", (sql, message) => {
  expect(() => parse(sql)).toThrow(message);
});

test.each([
  ["-- name: find\n", /line 1: start it with front matter.*"parameters: { id: string }", "---"/],
  [HEAD.replace("connection", "database"), 'has no field "database". Write "connection"'],
  [
    HEAD.replace("parameters", "max_rows: 5\nparams"),
    /"max_rows". Write "maxRows". It has no field "params". Write "parameters"/,
  ],
  [
    HEAD.replace("id: integer", "- name: id"),
    'line 4: parameters: must give each name with its type, as in "{ id: integer',
  ],
  [
    HEAD.replace("id: integer", "type: object\n  properties: { id: { type: integer } }"),
    'leave out "type" and "properties"',
  ],
  [HEAD.replace(" integer", ""), "line 5: parameters.id.type: must be one of string"],
  [HEAD.replace("integer", "{ type: integer, optional: true }"), 'optional: is written "required: false"'],
  [
    HEAD.replace("parameters", "confrim: true\nparameters"),
    'line 4: the file: has no field "confrim". Its fields are connection,',
  ],
  [HEAD.replace("integer", "int"), "line 5: parameters.id.type: must be one of string, integer"],
  [HEAD.replace("id:", "scope_id:"), "line 5: parameters.scope_id: comes from the conversation"],
])("the front matter %j is refused", (head, message) => {
  expect(() => parse("SELECT :id", head)).toThrow(message);
});

test.each([
  ["queries/find.yaml", "a query is a .sql file"],
  ["templates/welcome.hbs", "a template ends in .html, .txt or .md"],
])("%s is not passed over in silence", (path, message) => {
  const files = new Map(Object.entries({ "switchboard.json": '{"name": "A"}', [path]: "" }));
  expect(checkAgent(files)).toEqual([{ file: path, message: expect.stringContaining(message) }]);
});

test("a query may take the place of a bare name in the manifest, but of no other tool", () => {
  const problemsWith = (manifest, ...paths) =>
    checkAgent(
      new Map([
        ["switchboard.json", JSON.stringify({ name: "A", ...manifest })],
        ...paths.map((path) => [path, `${HEAD}SELECT :id`]),
      ]),
    ).map(({ message }) => message);

  expect(problemsWith({ tools: ["find"] }, "queries/find.sql")).toEqual([]);
  expect(problemsWith({ tools: [{ type: "function", function: { name: "find" } }] }, "queries/find.sql")).toEqual([
    'it needs the tool name "find", which switchboard.json has taken. Rename one.',
  ]);
  expect(problemsWith({}, "queries/a/find.sql", "queries/b/find.sql")[0]).toContain("queries/a/find.sql has taken");
  expect(problemsWith({ webTools: {} }, "queries/web_search.sql")[0]).toContain("webTools has taken");
});
