import { spawnSync } from "node:child_process";

/** A command for each program that succeeds only where the program really works. */
const TRIALS = {
  bubblewrap: ["bwrap", "--unshare-all", "--unshare-user", "--ro-bind", "/", "/", "--proc", "/proc", "true"],
  python: ["python3", "-m", "pip", "--version"],
  git: ["git", "--version"],
  curl: ["curl", "--version"],
  openssl: ["openssl", "version"],
};

/** For `test.skipIf(lacks("bubblewrap"))`. Under .ci/run, which installs them all, nothing is skipped. */
export function lacks(...programs: (keyof typeof TRIALS)[]): boolean {
  if (process.env.REQUIRE_PROGRAMS) return false;
  return programs.some((program) => {
    const [command = "", ...args] = TRIALS[program];
    return spawnSync(command, args, { stdio: "ignore" }).status !== 0;
  });
}
