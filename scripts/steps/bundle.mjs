import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { filesUnder, ROOT } from "./project.mjs";

const OFF_THE_LOOP = { threads: ".thread.ts", processes: ".process.ts" };

/**
 * Bundles our own code into dist/; packages stay in node_modules.
 * @param {Record<string, string>} entryPoints source files, by their name under dist/
 * @param {import("esbuild").BuildOptions} [options]
 */
export async function bundle(entryPoints, options) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir: "dist",
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
    sourcemap: true,
    ...options,
    write: false,
  });
  for (const file of outputFiles) {
    // By rename, because a running instance may start a thread from this file at any moment.
    const draft = `${file.path}.${process.pid}`;
    mkdirSync(path.dirname(file.path), { recursive: true });
    writeFileSync(draft, file.contents);
    renameSync(draft, file.path);
  }
}

/** Each `name.thread.ts` and `name.process.ts` runs off the event loop, so it needs a file of its own. */
export async function bundleThreads() {
  const sources = filesUnder("lib");
  const entries = Object.entries(OFF_THE_LOOP).flatMap(([folder, suffix]) =>
    sources.filter((file) => file.endsWith(suffix)).map((file) => [`${folder}/${path.basename(file, suffix)}`, file]),
  );
  await bundle(Object.fromEntries(entries));
}

/** In pieces, so that a command loads only the packages that it uses. */
export async function bundleCli() {
  await bundle({ main: "lib/cli/main.ts" }, { outdir: "dist/cli", splitting: true, sourcemap: false });
}

/** In pieces too: in one file, the packages of a module that is imported lazily would load at the start. */
export async function bundleServer() {
  const inPieces = { splitting: true, chunkNames: "pieces/[name]-[hash]" };
  await Promise.all([bundle({ server: "lib/server/main.ts" }, inPieces), bundleThreads()]);
}
