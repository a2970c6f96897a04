import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

function nearestPackage(folder: string): string {
  return existsSync(path.join(folder, "package.json")) ? folder : nearestPackage(path.dirname(folder));
}

const ROOT = nearestPackage(import.meta.dirname);

/** A file that ships with the product, found alike from the sources and from the bundle. */
export function productPath(...parts: string[]): string {
  return path.join(ROOT, ...parts);
}

export function productVersion(): string {
  return (JSON.parse(readFileSync(productPath("package.json"), "utf8")) as { version: string }).version;
}
