import { fileFault, quoted } from "@/lib/platform/intake/fault";
import { parseJsonFile } from "../files/json-file";
import { ToolName } from "../files/tool-schema";
import { toolNameIn } from "./layout";
import { CodeToolSpec } from "./schema";

export interface ToolSpecFile extends CodeToolSpec {
  path: string;
  name: string;
}

export function parseToolSpec(path: string, text: string): ToolSpecFile {
  const name = toolNameIn(path);
  if (!ToolName.safeParse(name).success) {
    const cause = `${quoted(name)} cannot name a tool. Use up to 64 letters, digits, underscores or hyphens.`;
    throw fileFault("invalid_file", path, undefined, cause);
  }
  const mustMatch = `must be "${name}", as in the file's path, or be left out`;
  const spec = parseJsonFile(
    CodeToolSpec.extend({ name: CodeToolSpec.shape.name.refine(isAbsentOr(name), mustMatch) }),
    path,
    text,
  );
  return { ...spec, path, name };
}

function isAbsentOr(expected: string): (given: string | undefined) => boolean {
  return (given) => (given ?? expected) === expected;
}
