import { createRequire } from "node:module";
import type Protobuf from "protobufjs";
import { messageOf } from "@/lib/platform/errors";
import { isOutOfTime, withinTime } from "@/lib/platform/within-time";
import { invalidFiles } from "../files/problems";

const PARSING_MS = 2000;

/** Adds one .proto file to a root, and gives what it imports. Names are resolved later, so files can be saved in any order. */
export function parseProto(path: string, text: string, root?: Protobuf.Root): string[] {
  // Parsing an agent never waits, and most agents have no such file.
  const protobuf = createRequire(import.meta.url)("protobufjs") as typeof Protobuf;
  const options = { keepCase: true, alternateCommentMode: true };
  try {
    return withinTime(PARSING_MS, () => protobuf.parse(text, root ?? new protobuf.Root(), options)).imports ?? [];
  } catch (error) {
    // A saved version must open on a busy machine too. What was not checked then is found at the first call.
    if (!root && isOutOfTime(error)) return [];
    const [, cause, line] = /^(.*?)(?: \(line (\d+)\))?$/s.exec(messageOf(error)) ?? [];
    throw invalidFiles([{ file: path, line: line ? Number(line) : undefined, message: `${cause}.` }]);
  }
}
