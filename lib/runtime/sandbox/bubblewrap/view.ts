import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { productPath } from "@/lib/platform/paths";
import { settings } from "@/lib/platform/settings";
import { isWithin, KIT, type Cell } from "../cell";
import { serverIsRoot } from "../files/host-folder";
import type { Mount } from "../sandbox";
import { SYSTEM_FOLDERS, type Programs } from "./programs";

/** The parts of /etc that programs need and that say nothing of the host. */
const FROM_ETC = [
  "alternatives",
  "ca-certificates",
  "crypto-policies",
  "ld.so.cache",
  "mime.types",
  "pki/ca-trust",
  "pki/tls/certs",
  "protocols",
  "services",
  "ssl/certs",
  "ssl/openssl.cnf",
  "terminfo",
].map((name) => `/etc/${name}`);

/** They hold applications, and settings such as npm's with its tokens. */
const NOT_PROGRAMS = ["/usr/etc", "/usr/local/etc", "/usr/src", "/usr/local/src"];

export const OWN_ETC = {
  passwd: "sandbox:x:1000:1000:Sandbox:/home/sandbox:/bin/bash\nnobody:x:65534:65534::/:/bin/false\n",
  group: "sandbox:x:1000:\nnogroup:x:65534:\n",
  hosts: "127.0.0.1 localhost sandbox\n",
};

/** Bubblewrap's arguments for all the files that code sees. `reach` gives the path by which it finds a source. */
export function viewOf(cell: Cell, programs: Programs, reach: (source: string) => string): string[] {
  const system = SYSTEM_FOLDERS.filter((folder) => existsSync(folder));
  const links = system.filter((folder) => lstatSync(folder).isSymbolicLink());
  const fromHost = [...system.filter((folder) => !links.includes(folder)), ...FROM_ETC, ...programs.paths];
  const shown: Mount[] = [
    ...fromHost.filter((file) => existsSync(file)).map((file) => ({ source: realpathSync(file), target: file })),
    ...(cell.gate.hasHosts ? [{ source: undiciFolder(), target: "/opt/switchboard/undici" }] : []),
    { source: cell.kit, target: KIT },
    ...cell.readOnly,
  ];
  const covered = shown.flatMap(privatePlacesIn);

  const steps = [
    ...covered.map((target) => ({ target, args: ["--tmpfs", target] })),
    ...shown.map(({ source, target }) => ({ target, args: ["--ro-bind", reach(source), target] })),
    ...cell.writable.map(({ source, target }) => ({ target, args: ["--bind", reach(source), target] })),
  ];
  return [
    ...["--proc", "/proc", "--dev", "/dev"],
    // It reads the same, but cannot be mapped as shared memory that nobody is charged for.
    ...["--dev-bind", "/dev/full", "/dev/zero"],
    ...links.flatMap((link) => ["--symlink", readlinkSync(link), link]),
    ...steps.sort((a, b) => a.target.length - b.target.length).flatMap(({ args }) => args),
    ...Object.keys(OWN_ETC).flatMap((name) => ["--symlink", `${KIT}/${name}`, `/etc/${name}`]),
    // Each of these is memory.
    ...[...covered, "/dev", "/"].flatMap((target) => ["--remount-ro", target]),
  ];
}

/** Where the server's own folders would show through a mount, as they do from /usr/src/app. */
function privatePlacesIn({ source, target }: Mount): string[] {
  const { SWITCHBOARD_DATA_DIR, SWITCHBOARD_MODEL_DIR } = settings();
  const below = [productPath(), SWITCHBOARD_DATA_DIR, SWITCHBOARD_MODEL_DIR, ...NOT_PROGRAMS]
    .filter((folder) => existsSync(folder))
    .map((folder) => realpathSync(folder))
    .filter((folder) => folder !== source && isWithin(source, folder))
    // What lies in a folder that code cannot enter needs no cover, and bubblewrap could not put one there.
    .filter((folder) => !serverIsRoot || anyoneCanReach(folder, source));
  const outermost = below.filter((folder) => !below.some((other) => other !== folder && isWithin(other, folder)));
  return [...new Set(outermost)].map((folder) => path.join(target, path.relative(source, folder)));
}

export function anyoneCanReach(file: string, from = "/"): boolean {
  if (file === from) return true;
  const parent = path.dirname(file);
  return (statSync(parent).mode & 0o001) !== 0 && anyoneCanReach(parent, from);
}

function undiciFolder(): string {
  return path.dirname(createRequire(productPath("package.json")).resolve("undici"));
}
