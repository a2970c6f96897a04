import { Refusal } from "@/lib/platform/errors";

const MAX_LENGTH = 255;

/** A path in an agent's tree. One that could mean anything else on anyone's disk is refused. */
export function checkPath(path: string, others: Iterable<string>): void {
  const fault = (cause: string) =>
    new Refusal("invalid", "invalid_path", `"${path}" cannot be a file's path: ${cause}.`);
  if (path.length > MAX_LENGTH) throw fault(`it is longer than ${MAX_LENGTH} characters`);
  if (/[\\:\p{Cc}\uFFFD]/u.test(path)) throw fault("it holds a backslash, a colon or a control character");
  if (path.split("/").some((part) => ["", ".", ".."].includes(part))) {
    throw fault("it must stay inside the agent's tree, like knowledge/hours.md");
  }
  for (const other of others) {
    if (other.startsWith(`${path}/`) || path.startsWith(`${other}/`)) {
      throw fault(`with ${other}, one name would be both a file and a folder`);
    }
  }
}
