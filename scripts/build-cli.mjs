import { CLI_STAMP, cliInputs } from "./steps/build.mjs";
import { install } from "./steps/install.mjs";
import { unlessFresh } from "./steps/stamp.mjs";

await install();
await unlessFresh(CLI_STAMP, cliInputs(), async () => (await import("./steps/bundle.mjs")).bundleCli());
