import { statSync } from "node:fs";
import path from "node:path";
import { isWithin } from "../cell";
import { SANDBOX_ID } from "../files/host-folder";
import { shellQuote } from "../shell-quote";
import { anyoneCanReach } from "./view";

/** Every Linux has it, and bubblewrap needs nothing from it. */
const STAGE = "/sys";

export interface RootsExit {
  /** The path at which a process that has left root finds a source. */
  reach(source: string): string;
  /** Goes before the command. Ask for it once every source has been through `reach`. */
  prefix(): string[];
}

/**
 * Under root, bubblewrap's user would be root on the host. So it is started as another user, who cannot enter
 * the data directory or root's home: what it needs from there is first bound elsewhere, in a private namespace.
 */
export function leavingRoot(scratch: string): RootsExit {
  const staged = [scratch];

  return {
    reach(source) {
      if (isWithin(scratch, source)) return path.join(STAGE, "0", path.relative(scratch, source));
      if (anyoneCanReach(source)) return source;
      if (!staged.includes(source)) staged.push(source);
      return `${STAGE}/${staged.indexOf(source)}`;
    },
    prefix() {
      const places = staged.map((source, index) => ({ source, place: `${STAGE}/${index}` }));
      const folders = places.filter(({ source }) => statSync(source).isDirectory());
      const script = [
        "set -e",
        `mount -n -t tmpfs -o mode=755 stage ${STAGE}`,
        `mkdir ${folders.map(({ place }) => place).join(" ")}`,
        ...places.filter((one) => !folders.includes(one)).map(({ place }) => `: >${place}`),
        ...places.map(({ source, place }) => `mount -n --rbind ${shellQuote(source)} ${place}`),
        `if [ -t 0 ]; then chown ${SANDBOX_ID} /proc/self/fd/0; fi`,
        `exec setpriv --reuid ${SANDBOX_ID} --regid ${SANDBOX_ID} --clear-groups --no-new-privs "$@"`,
      ];
      return ["unshare", "--mount", "--propagation", "private", "/bin/sh", "-c", script.join("\n"), "sh"];
    },
  };
}
