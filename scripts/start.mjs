import { build } from "./steps/build.mjs";
import { install } from "./steps/install.mjs";

await install();
await build();

Object.assign(process.env, { NODE_ENV: "production" });
await import(new URL("../dist/server.js", import.meta.url).href);
