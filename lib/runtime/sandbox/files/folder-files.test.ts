import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "@/testing/sandbox";
import type { FileEntry } from "../sandbox";
import { folderFiles } from "./folder-files";

const onLinux = process.platform === "linux";

function folders() {
  const outside = temporaryFolder();
  const root = path.join(outside, "root");
  mkdirSync(root);
  writeFileSync(path.join(outside, "secret.txt"), "private");
  return { outside, root, files: folderFiles(root) };
}

const all = (entries: AsyncIterable<FileEntry>): Promise<FileEntry[]> => Readable.from(entries).toArray();

test("files are written, streamed, listed and removed", async () => {
  const { files } = folders();
  await files.write("src/run.sh", "a longer first draft", { executable: true });
  await files.write("/workspace/src/run.sh", "echo");
  await files.write("node_modules/a/index.js", Readable.from([Buffer.from("in "), Buffer.from("parts")]));
  await files.write("empty", "");
  await files.makeLink("latest", "src/run.sh");

  const listed = await all(files.list(".", { descend: (folder) => folder.path !== "node_modules" }));

  expect(listed).toMatchObject([
    { path: "empty", kind: "file", size: 0, executable: false },
    { path: "latest", kind: "link", target: "src/run.sh" },
    { path: "node_modules", kind: "folder" },
    { path: "src", kind: "folder" },
    { path: "src/run.sh", kind: "file", size: 4, executable: true },
  ]);
  expect(await text((await files.open("node_modules/a/index.js")).content)).toBe("in parts");
  expect(await text((await files.open("empty")).content)).toBe("");
  for (const name of ["node_modules", "latest", "empty", "never/there"]) await files.remove(name);
  expect(await all(files.list())).toMatchObject([{ path: "src" }]);
  expect(await all(files.list("src"))).toMatchObject([{ path: "src/run.sh" }]);
});

test("a link within the folder is followed as code would follow it", async () => {
  const { files } = folders();
  await files.write("releases/2/page.html", "two");
  await files.makeLink("site/current", "../releases/2");
  await files.makeLink("site/absolute", "/workspace/releases/2/page.html");

  expect(String(await files.read("site/current/page.html"))).toBe("two");
  expect(String(await files.read("site/current/../2/page.html"))).toBe("two");
  expect(String(await files.read("site/absolute"))).toBe("two");
});

test("no path and no link leads out of the folder", async () => {
  const { outside, root, files } = folders();
  symlinkSync(outside, path.join(root, "absolute"));
  symlinkSync("..", path.join(root, "up"));
  symlinkSync("../new.txt", path.join(root, "dangling"));
  const refusal = { code: "outside_sandbox" };

  for (const folder of ["..", "/workspace/..", outside, "absolute", "up", "/workspace-2"]) {
    await expect(files.read(`${folder}/secret.txt`)).rejects.toMatchObject(refusal);
    await expect(files.write(`${folder}/secret.txt`, "changed")).rejects.toMatchObject(refusal);
    await expect(files.remove(`${folder}/secret.txt`)).rejects.toMatchObject(refusal);
    await expect(files.makeFolder(`${folder}/new`)).rejects.toMatchObject(refusal);
    await expect(all(files.list(folder))).rejects.toMatchObject(refusal);
  }
  await expect(files.write("dangling", "new")).rejects.toMatchObject(refusal);
  expect(await all(files.list(".", { descend: () => true }))).toHaveLength(3);
  await files.remove("absolute");

  expect(readdirSync(outside)).toEqual(["root", "secret.txt"]);
  expect(readFileSync(path.join(outside, "secret.txt"), "utf8")).toBe("private");
});

test.skipIf(!onLinux)("nor does a folder that keeps turning into a link", async () => {
  const { outside, root, files } = folders();
  await files.write("real/secret.txt", "ours");
  symlinkSync(outside, path.join(root, "link"));
  const swapping = `
    for (const end = Date.now() + 60_000; Date.now() < end; ) {
      for (const name of ["real", "link"]) fs.renameSync(name, "swapped"), fs.renameSync("swapped", name);
    }`;
  const swapper = spawn(process.execPath, ["-e", swapping], { cwd: root });
  onTestFinished(async () => void (swapper.kill() && (await once(swapper, "exit"))));

  const read: string[] = [];
  while (read.length < 100)
    await files.read("swapped/secret.txt").then(
      (found) => read.push(String(found)),
      () => {},
    );

  expect(new Set(read)).toEqual(new Set(["ours"]));
});

test.skipIf(!onLinux)("what cannot be done is refused with the cause, and with no path of the host", async () => {
  const { root, files } = folders();
  await files.write("a/b.txt", "12345");
  await files.makeLink("loop", "loop");
  execFileSync("mkfifo", [path.join(root, "pipe")]);

  await expect(files.read("c.txt")).rejects.toThrow(/^"c.txt" does not exist in the sandbox\./);
  await expect(files.read("a")).rejects.toThrow('"a" is a folder');
  await expect(files.write("a", "")).rejects.toThrow('"a" is a folder');
  await expect(files.write("a/b.txt/c", "")).rejects.toThrow("has a file where a folder is needed");
  await expect(files.read("a/b.txt", { maxBytes: 4 })).rejects.toThrow("has 5 bytes");
  await expect(files.read("loop")).rejects.toThrow("never reaches a file");
  await expect(files.read("pipe")).rejects.toThrow("is a pipe");
  await expect(files.write("pipe", "")).rejects.toThrow("is a pipe");
  await expect(files.read("a\0b")).rejects.toThrow("no path may have");
  await expect(files.remove("a/..")).rejects.toThrow("Name what to remove");
});

test.skipIf(!onLinux)("a folder that code has locked can be removed", async () => {
  const { root, files } = folders();
  await files.write("cache/locked/file", "");
  chmodSync(path.join(root, "cache/locked"), 0);

  await files.remove("cache");

  expect(existsSync(path.join(root, "cache"))).toBe(false);
});
