// package.json runs this by `exec`, or a signal to npm would stop only the shell between us. Windows has no `exec`.
import "./build.mjs";

Object.assign(process.env, { NODE_ENV: "production" });
await import(new URL("../dist/server.js", import.meta.url).href);
