import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import path from "node:path";
import { ROOT, run } from "./project.mjs";
import { unlessFresh } from "./stamp.mjs";

const TOOLS = "node_modules/.python";
const REQUIREMENTS = "requirements-dev.txt";
/** mypy needs this much. */
const IS_USABLE = "import pip, sys; assert sys.version_info >= (3, 10); print(sys.implementation.cache_tag, end='')";

/** Formats, lints and types the Python sources, with tools that it installs for itself. */
export async function checkPython() {
  const { status, stdout: version } = spawnSync("python3", ["-c", IS_USABLE], { encoding: "utf8" });
  if (status !== 0 && !process.env.REQUIRE_PROGRAMS) {
    return console.log("Skipped: this needs python3, 3.10 or later, with pip.");
  }

  const folder = path.join(TOOLS, version ?? "");
  await unlessFresh(path.join(folder, ".installed"), [REQUIREMENTS], () => {
    rmSync(path.join(ROOT, folder), { recursive: true, force: true });
    run("python3", ["-m", "pip", "install", "--quiet", "--target", folder, "--requirement", REQUIREMENTS]);
  });
  const env = { ...process.env, PYTHONPATH: path.join(ROOT, folder) };
  for (const check of ["ruff format --check", "ruff check", "mypy"])
    run("python3", ["-m", ...check.split(" ")], { env });
}
