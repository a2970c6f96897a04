import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { decodeText } from "@/lib/platform/intake/text";
import { productPath } from "@/lib/platform/paths";
import type { Files, Manifest } from "../files/schema";
import type { PackageReference } from "./reference";

const read = new Map<string, Files>();

/** A package's tree, by the paths that its files have in an agent. */
export function packageFiles({ name, revision }: PackageReference): Files {
  const folder = productPath("packages", name, String(revision));
  const files = read.get(folder) ?? readFolder(folder);
  read.set(folder, files);
  return files;
}

/** An agent's own files, laid over those of its packages. */
export function withPackages(own: Files, packages: PackageReference[] = []): Files {
  if (packages.length === 0) return own;
  return new Map([...packages.flatMap((reference) => [...packageFiles(reference)]), ...own]);
}

/** The name of the package that brings a connection, whether or not the agent overrides its files. */
export function packageOf({ manifest }: { manifest: Manifest }, connection: string): string | null {
  const spec = `connections/${connection}/spec.json`;
  return manifest.packages.find((reference) => packageFiles(reference).has(spec))?.name ?? null;
}

/** At once, since parsing an agent never waits. A package is a few small files, read once. */
function readFolder(folder: string): Files {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && !entry.name.startsWith("."));
  const paths = files.map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name))).sort();
  return new Map(
    paths.map((file) => [file.replaceAll(path.sep, "/"), decodeText(readFileSync(path.join(folder, file)), file)]),
  );
}
