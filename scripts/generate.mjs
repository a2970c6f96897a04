import { bundleServer } from "./steps/bundle.mjs";
import { generate } from "./steps/generate.mjs";

await generate();
await bundleServer();
