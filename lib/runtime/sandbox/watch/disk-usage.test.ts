import { chmodSync, mkdirSync, renameSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { temporaryFolder } from "@/testing/sandbox";
import { diskUsage } from "./disk-usage";

/** Stands in for code that changes a name just after the server has looked at it. */
const afterLook = vi.hoisted(() => new Map());
vi.mock("node:fs/promises", async (original) => {
  const real = await original();
  async function lstat(file) {
    const found = await real.lstat(file);
    const name = String(file).split("/").at(-1);
    afterLook.get(name)?.();
    afterLook.delete(name);
    return found;
  }
  return { ...real, lstat };
});

const MB = 1024 * 1024;

function folderWithMegabyte(folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, "data"), Buffer.alloc(MB, "x"));
  return folder;
}

test("files count in a locked folder, and under a name that is not UTF-8", async () => {
  const root = temporaryFolder();
  chmodSync(folderWithMegabyte(path.join(root, "a/locked")), 0);
  const oddName = process.platform === "linux" ? Buffer.from([0xff]) : Buffer.from("odd");
  writeFileSync(Buffer.concat([Buffer.from(`${root}/`), oddName]), Buffer.alloc(MB, "x"));

  const { bytes, entries } = await diskUsage([root]);

  expect([Math.round(bytes / MB), entries]).toEqual([2, 5]);
});

test("a folder that turns into a link while it is measured does not lead the server outside", async () => {
  const root = temporaryFolder();
  const outside = folderWithMegabyte(path.join(temporaryFolder(), "private"));
  chmodSync(outside, 0o700);
  mkdirSync(path.join(root, "turncoat"));
  chmodSync(path.join(root, "turncoat"), 0o277);
  afterLook.set("turncoat", () => {
    renameSync(path.join(root, "turncoat"), path.join(root, "moved"));
    symlinkSync(outside, path.join(root, "turncoat"));
  });

  const { bytes } = await diskUsage([root]);

  expect(afterLook.size).toBe(0);
  expect(statSync(outside).mode & 0o777).toBe(0o700);
  expect(bytes).toBeLessThan(MB);
});

test("folders too deep to measure count as endless", async () => {
  const root = temporaryFolder();
  mkdirSync(path.join(root, "d/".repeat(101)), { recursive: true });

  expect((await diskUsage([root])).bytes).toBe(Infinity);
});
