import { expect, test } from "vitest";
import { openTerminal } from "@/testing/cli";
import { keyOf, readSecrets } from "./read";

function read(files) {
  const { folder, write } = openTerminal();
  write(files);
  const { secrets, problems } = readSecrets(folder);
  return { values: Object.fromEntries(secrets.map((secret) => [keyOf(secret), secret.value])), problems };
}

const DOTENV = `# A comment
PLAIN=a=b#c
export  SPACED = two words  # and a comment
DOUBLE="line\\none # \\"é\\" C:\\dir"
SINGLE='$HOME\\n'
PEM="first
second" # closed
BLANK=
ONLY_COMMENT= # none
TWICE=1
TWICE=2`;
const SCOPES = JSON.stringify({ "café-1": { credentials: { TOKEN: "jeton é" } } }, null, 2);

const utf16 = (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "utf16le");
test.each([
  ["clean", (text) => text],
  ["with a BOM and CRLF", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text) => utf16(`\uFEFF${text}`)],
  ["big-endian UTF-16", (text) => utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16 with no mark", utf16],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
])(".env and scopes.json give the same secrets when saved %s", (_how, save) => {
  expect(read({ ".env": save(DOTENV), "scopes.json": save(SCOPES) })).toEqual({
    values: {
      PLAIN: "a=b#c",
      SPACED: "two words",
      DOUBLE: 'line\none # "é" C:\\dir',
      SINGLE: "$HOME\\n",
      PEM: "first\nsecond",
      TWICE: "2",
      "TOKEN of café-1": "jeton é",
    },
    problems: [],
  });
});

test.each([
  ["A=1\n\nhunter2", 3, "is not NAME=value"],
  ['A=1\nB="hunter2\nC=3', 2, "never closed"],
  ["B='hunter2' more", 1, "more after the quote"],
  ["A=1\nB=“hunter2”\n", 2, "curly quotes"],
  ["my-key=hunter2", 1, "the name must be letters, digits and underscores"],
])("a fault in %j is named by its line, and the value is not shown", (text, line, cause) => {
  const { problems } = read({ ".env": text });

  expect(problems).toEqual([{ file: ".env", line, message: expect.stringContaining(cause) }]);
  expect(problems[0].message).not.toContain("hunter2");
});

test("scopes.json is found in three places, and the one in the folder itself wins", () => {
  const scopes = (credentials) => JSON.stringify({ ana: { credentials } });

  const { values } = read({
    ".amodal/scopes.json": scopes({ A: "amodal", B: "amodal", C: "amodal" }),
    ".switchboard/scopes.json": scopes({ B: "switchboard", C: "switchboard" }),
    "scopes.json": scopes({ C: "folder" }),
  });

  expect(values).toEqual({ "A of ana": "amodal", "B of ana": "switchboard", "C of ana": "folder" });
});

test.each([
  ['{"ana": {\n"TOKEN": "hunter2"}}', 1, "ana.credentials: is required"],
  ['{"ana": {"credentials": {\n"my token": "hunter2"}}}', 2, "letters, digits and underscores"],
  ['{"ana": {"credentials": {\n"PIN": 1234}}}', 2, "must be a string"],
  ['{"ana": {"credentials": {\n"TOKEN": hunter2}}, "bo": {}}', 2, "not valid JSON"],
])("a fault in the scopes %j is named by its line, and the value is not shown", (text, line, cause) => {
  const { problems } = read({ "scopes.json": text });

  expect(problems).toEqual([{ file: "scopes.json", line, message: expect.stringContaining(cause) }]);
  expect(problems[0].message).not.toContain("hunter2");
});
