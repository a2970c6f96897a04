import { expect, test } from "vitest";
import { asUpload, readFolder } from "./read-folder";

const pick = (files) => Object.entries(files).map(([path, content]) => ({ path, file: new File([content], path) }));

test("secrets, dependencies, hidden, ignored and binary files are left out, each with its reason", async () => {
  const folder = await readFolder(
    pick({
      "desk/prompt.md": "Be brief.",
      "desk/tools/lookup.py": Buffer.from("\uFEFFprint(1)", "utf16le"),
      "desk/.env": "KEY=1",
      "desk/tools/prod.env": "KEY=1",
      "desk/.git/config": "",
      "desk/.git/HEAD": "",
      "desk/.gitignore": "\uFEFFdrafts/\r\n",
      "desk/drafts/idea.md": "",
      "desk/tools/node_modules/a/index.js": "",
      "desk/logo.png": new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0]),
    }),
  );

  expect(folder).toMatchObject({ name: "desk", hasManifest: false });
  expect(folder.files.map(({ path }) => path)).toEqual(["prompt.md", "tools/lookup.py"]);
  expect(Object.fromEntries(folder.leftOut.map(({ path, reason }) => [path, reason]))).toEqual({
    ".env": "may hold secrets",
    "tools/prod.env": "may hold secrets",
    ".git/": "hidden",
    ".gitignore": "hidden",
    "drafts/idea.md": "ignored",
    "tools/node_modules/": "dependencies",
    "logo.png": "not text",
  });
});

test("a folder's contents can be dropped in its place", async () => {
  const folder = await readFolder(pick({ "knowledge/a.md": "A", "amodal.json": "{}" }));

  expect(folder.hasManifest).toBe(true);
  expect(folder.files.map(({ path }) => path)).toEqual(["amodal.json", "knowledge/a.md"]);
});

test("a file goes up byte for byte", async () => {
  const bytes = Buffer.from("é€".repeat(10_000), "utf16le");

  expect(await asUpload(pick({ "a.md": bytes })[0])).toEqual({
    path: "a.md",
    content_base64: bytes.toString("base64"),
  });
});
