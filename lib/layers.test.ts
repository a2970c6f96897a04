import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

/** A folder of lib/ imports only from itself and from those before it. */
const LAYERS = ["platform", "access", "models", "search", "agents", "runtime", "insight", "server", "cli"];

const LIB = import.meta.dirname;
const sources = readdirSync(LIB, { recursive: true })
  .map((file) => file.replaceAll(path.sep, "/"))
  .filter((file) => file.endsWith(".ts") && !/\.test\.ts$|\/generated\//.test(file));

const imports = new Map(sources.map((file) => [file, importsOf(file)]));

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(path.join(LIB, file), "utf8"));
  return importedFiles.flatMap(({ fileName }) => {
    if (fileName.startsWith(".")) return `${path.posix.join(path.posix.dirname(file), fileName)}.ts`;
    return fileName.startsWith("@/") ? `${path.posix.relative("lib", fileName.slice(2))}.ts` : [];
  });
}

test("no folder imports from a higher one, or from outside lib/", () => {
  const layerOf = (file) => LAYERS.indexOf(file.split("/")[0]);
  const isBreach = (file, target) => layerOf(target) < 0 || layerOf(target) > layerOf(file);

  const breaches = [...imports].flatMap(([file, targets]) =>
    targets.filter((target) => isBreach(file, target)).map((target) => `${file} imports ${target}`),
  );

  expect(imports.get("server/start.ts")).toContain("server/routes.ts");
  expect(breaches).toEqual([]);
});

test("no file imports itself through others", () => {
  const cleared = new Set();
  const cycles = [];
  function visit(file, trail) {
    if (trail.includes(file)) return cycles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (cleared.has(file)) return;
    for (const target of imports.get(file) ?? []) visit(target, [...trail, file]);
    cleared.add(file);
  }

  for (const file of sources) visit(file, []);

  expect(cycles).toEqual([]);
});
