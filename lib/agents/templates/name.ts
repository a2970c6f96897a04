import { applyEdits, modify } from "jsonc-parser";
import { FILE_KINDS } from "../files/kinds";
import { problemsOf } from "../files/problems";
import type { Files } from "../files/schema";

/** The same files under another name. The rest of the manifest stays as it was written, comments too. */
export function withName(files: Files, name: string | undefined): Files {
  const renamed = new Map(files);
  for (const [path, text] of files) {
    if (name === undefined || !FILE_KINDS.manifest.paths.test(path)) continue;
    // A broken one is left alone, so that its faults are told at its own lines.
    if (problemsOf(path, () => FILE_KINDS.manifest.parse(path, text)).length > 0) continue;
    renamed.set(path, applyEdits(text, modify(text, ["name"], name, {})));
  }
  return renamed;
}
