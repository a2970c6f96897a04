import { codeOf, Refusal, type RefusalKind } from "@/lib/platform/errors";
import { ROOT } from "../sandbox";

const NOT_A_FILE = "is a pipe, a socket or a device, and not a file.";

const FAULTS: Record<string, [RefusalKind, code: string, cause: string]> = {
  EOUTSIDE: ["invalid", "outside_sandbox", `leads out of ${ROOT}. Give a path within it.`],
  ENOENT: ["not_found", "not_found", "does not exist in the sandbox. List its folder to see what does."],
  EISDIR: ["invalid", "not_a_file", "is a folder, and not a file."],
  ENXIO: ["invalid", "not_a_file", NOT_A_FILE],
  ENOTDIR: ["invalid", "not_a_folder", "has a file where a folder is needed."],
  EEXIST: ["conflict", "already_exists", "exists already."],
  ELOOP: ["invalid", "invalid_path", "is a link that never reaches a file."],
  ENAMETOOLONG: ["invalid", "invalid_path", "is too long, or too many folders deep."],
  EINVAL: ["invalid", "invalid_path", "has a character that no path may have."],
  EACCES: ["invalid", "file_locked", "is closed by its permissions. Open it with chmod."],
  ETXTBSY: ["conflict", "file_locked", "is a program that is running."],
  ENOSPC: ["unavailable", "disk_full", "cannot be written, because the server's disk is full."],
};

/** Node's own messages name paths of the host. */
export function fileRefusal(path: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const found = codeOf(error) ?? "unknown";
  const [kind, code, cause] = FAULTS[found] ?? ["invalid", "file_error", `cannot be used (${found}).`];
  return new Refusal(kind, code, `${JSON.stringify(path)} ${cause}`);
}
