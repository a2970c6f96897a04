import { describe, expect, test } from "vitest";
import { checkAgent, parseAgent } from "../files/definition";

const SPEC = '{"description": "Adds."}';
const HANDLER = "export default () => 1;";
const tree = (files, manifest = {}) =>
  new Map(Object.entries({ "switchboard.json": JSON.stringify({ name: "Desk", ...manifest }), ...files }));
const toolsOf = (files) => parseAgent(tree(files)).code.tools;
const ADD = { "tools/add/tool.json": SPEC, "tools/add/handler.ts": HANDLER };

describe("a code tool", () => {
  test("lies in a folder, or as two files beside one another", () => {
    const tools = toolsOf({ ...ADD, "tools/sum.json": SPEC, "tools/sum.py": "", "tools/package.json": "{}" });

    expect(tools).toMatchObject([
      { name: "add", language: "typescript", handlerPath: "tools/add/handler.ts", confirm: "allow", memory: 256 },
      { name: "sum", language: "python", handlerPath: "tools/sum.py" },
    ]);
  });

  test("has its own files and the shared ones, and its hash goes by those alone", () => {
    const files = {
      ...ADD,
      "tools/lib/money.ts": "",
      "tools/sum.json": SPEC,
      "tools/sum.py": "",
      "tools/new/handler.py": "",
    };
    const hashWith = (change) => toolsOf({ ...files, ...change })[0].hash;

    expect([...toolsOf(files)[0].files.keys()]).toEqual([...Object.keys(ADD), "tools/lib/money.ts"]);
    expect(hashWith({ "tools/sum.py": "# Other", "prompt.md": "Other" })).toBe(hashWith({}));
    expect(hashWith({ "tools/lib/money.ts": "// Other" })).not.toBe(hashWith({}));
    expect(hashWith({ "tools/add/tool.json": '{"description": "Adds.", "env": ["KEY"]}' })).not.toBe(hashWith({}));
  });

  test("may be saved half at a time, and says which half is missing", () => {
    const { code } = parseAgent(tree({ "tools/add/tool.json": SPEC, "tools/sum/handler.py": "" }));

    expect(code.tools).toEqual([]);
    expect(code.unfinished.map(({ message }) => message)).toEqual([
      "sum has no description yet. Add tools/sum/tool.json.",
      "add has no handler yet. Add tools/add/handler.ts or tools/add/handler.py.",
    ]);
  });

  test("that is one script alone is told from a shared one, which something imports", () => {
    const files = { "tools/greet.py": "from money import tax", "tools/money.py": "", "tools/__init__.py": "" };

    expect(parseAgent(tree(files)).code.unfinished).toEqual([
      { source: "tools/greet.py", message: "greet has no description yet. Add tools/greet.json." },
    ]);
  });

  test("opens once it is saved, even with a syntax error that the save did not get to", () => {
    expect(toolsOf({ ...ADD, "tools/add/handler.ts": "const b = (;" })).toHaveLength(1);
  });

  test("takes every setting of an Amodal tool", () => {
    const spec = {
      name: "add",
      description: "Adds.",
      parameters: {},
      confirm: "review",
      timeout: 5000,
      env: ["KEY"],
      responseShaping: { path: "data.total", maxLength: 500 },
      sandbox: { language: "typescript" },
    };

    expect(toolsOf({ ...ADD, "tools/add/tool.json": JSON.stringify(spec) })).toMatchObject([spec]);
  });

  test("may be named in the manifest's list, but not declared there a second time", () => {
    const declared = { type: "function", function: { name: "add" } };

    expect(checkAgent(tree(ADD, { tools: ["add"] }))).toEqual([]);
    expect(checkAgent(tree(ADD, { tools: [declared] }))[0].message).toMatch(/"add", which switchboard.json has taken/);
  });

  test.each([
    ["tools/add/handler.ts", "const a = 1;\nconst b = (;", 2, /Unexpected token/],
    ["tools/add/handler.ts", "let a: number;\n\nlet a;", 3, /'a' has already been declared/],
    ["tools/lib/plain.js", "\nlet a: number;", 2, /Unexpected token/],
    ["tools/add/tool.json", '{\n"description": "Adds.",\n"confrim": true}', undefined, /confrim/],
    ["tools/add/tool.json", '{\n"description": "Adds.",\n"timeout": 30}', 3, /milliseconds/],
    ["tools/add/tool.json", '{\n"description": "Adds.",\n"name": "sum"}', 3, /must be "add"/],
    ["tools/add/tool.json", '{\n"description": "Adds.",\n"dependencies": ["six==1.0"]}', 3, /name alone/],
    ["tools/add/tool.json", '{"description": "Adds.",\n"parameters": {"a": {"type": "number"}}}', 2, /JSON Schema/],
    ["tools/add/tool.json", '{"description": "Adds.",\n"parameters": {"properties": {"a": "number"}}}', 2, /Schema/],
    ["tools/add/handler.py", "", undefined, /has a handler in tools\/add\/handler.ts/],
    ["tools/my tool/tool.json", SPEC, undefined, /cannot name a tool/],
  ])("is refused for a fault in %s, with its place and cause (%#)", (file, text, line, message) => {
    const [problem] = checkAgent(tree({ ...ADD, [file]: text }));

    expect(problem).toMatchObject({ file, ...(line && { line }), message: expect.stringMatching(message) });
  });
});
