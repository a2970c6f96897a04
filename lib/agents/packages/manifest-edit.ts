import { parse } from "jsonc-parser";
import { withoutValue, withValue } from "@/lib/platform/json-edit";
import { FILE_KINDS, MANIFEST_PATH } from "../files/kinds";
import type { Files, Manifest } from "../files/schema";
import { spellReference, type PackageReference } from "./reference";

export interface ManifestFile {
  path: string;
  content: string;
}

/** The manifest that counts, of the two names that it may have. */
export function manifestIn(files: Files): ManifestFile & { manifest: Manifest } {
  const path = files.has(MANIFEST_PATH) || !files.has("amodal.json") ? MANIFEST_PATH : "amodal.json";
  const content = files.get(path) ?? "";
  return { path, content, manifest: FILE_KINDS.manifest.parse(path, content) };
}

/** The manifest with a package listed, or moved to this revision. All else stays as it was written. */
export function withPackageListed(files: Files, wanted: PackageReference): ManifestFile {
  const { path, content, manifest } = manifestIn(files);
  const listed = manifest.packages.findIndex(({ name }) => name === wanted.name);
  if (manifest.packages[listed]?.revision === wanted.revision) return { path, content };

  const spellings = spellingsIn(content);
  spellings[listed < 0 ? spellings.length : listed] = spellReference(wanted);
  return { path, content: withValue(content, ["packages"], spellings) };
}

export function withoutPackage(files: Files, name: string): ManifestFile {
  const { path, content, manifest } = manifestIn(files);
  const spellings = spellingsIn(content);
  const kept = spellings.filter((_, index) => manifest.packages[index]?.name !== name);
  if (kept.length === spellings.length) return { path, content };
  const edited = kept.length > 0 ? withValue(content, ["packages"], kept) : withoutValue(content, ["packages"]);
  return { path, content: edited };
}

function spellingsIn(manifest: string): string[] {
  return (parse(manifest, [], { allowTrailingComma: true }) as { packages?: string[] | null }).packages ?? [];
}
