import { execFile } from "node:child_process";
import { accessSync, constants, existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { isWithin, isWritableInside } from "../cell";
import { shellQuote } from "../shell-quote";

export const SYSTEM_FOLDERS = ["/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/libx32", "/nix/store"];
export const SYSTEM_PATH = "/usr/local/bin:/usr/bin:/bin:/usr/local/sbin:/usr/sbin:/sbin";

/** What a program needs of its install. Never the whole, which can be somebody's home. */
const PARTS_OF_AN_INSTALL = ["lib", "lib64", "libexec/git-core", "share/git-core"];

/** The server's own Node, and the Python and git on its PATH, wherever they are installed. */
export interface Programs {
  /** What must be mounted beside the system's folders. */
  paths: string[];
  /** A line of shell for each name on the sandbox's PATH. */
  commands: Record<string, string>;
}

export async function findPrograms(): Promise<Programs> {
  const node = realpathSync(process.execPath);
  const python = await realPython();
  const git = onPath("git");
  const npm = path.join(node, "../../lib/node_modules/npm/bin");
  const commands: Record<string, string[]> = {
    node: [node],
    ...(existsSync(npm) && { npm: [node, `${npm}/npm-cli.js`], npx: [node, `${npm}/npx-cli.js`] }),
    ...(python && { python3: [python], python: [python], pip: [python, "-m", "pip"], pip3: [python, "-m", "pip"] }),
    ...(git && { git: [git] }),
  };

  const paths = [node, python, git]
    .filter((file) => file !== undefined)
    .flatMap((file) => [file, ...PARTS_OF_AN_INSTALL.map((part) => path.join(file, "../..", part))])
    .filter((file) => existsSync(file) && !isWritableInside(file))
    .filter((file) => !SYSTEM_FOLDERS.some((folder) => isWithin(folder, file)));
  const lines = Object.entries(commands).map(([name, argv]) => [name, `exec ${argv.map(shellQuote).join(" ")} "$@"`]);
  return { paths: [...new Set(paths)], commands: Object.fromEntries(lines) };
}

/** The real file of a program on the server's PATH. */
export function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const found = folders.map((folder) => path.join(folder, name)).find(isExecutable);
  return found && realpathSync(found);
}

/** What is on the PATH may be a version manager's shim, or a virtual environment's link. */
async function realPython(): Promise<string | undefined> {
  const script = "import os, sys; print(os.path.realpath(getattr(sys, '_base_executable', sys.executable)))";
  try {
    const { stdout } = await promisify(execFile)("python3", ["-I", "-c", script], { timeout: 60_000 });
    return stdout.trim() || undefined;
  } catch {
    return undefined;
  }
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
