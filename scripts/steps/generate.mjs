import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import openapiTypescript, { astToString } from "openapi-typescript";
import { bundle } from "./bundle.mjs";
import { ROOT, runTool } from "./project.mjs";

/** Writes the code that is derived from other code: the database client, and the console's types for the API. */
export async function generate() {
  // Generating a client needs no schema engine, but Prisma downloads one unless this names some program.
  const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
  runTool("prisma/build/index.js", ["generate", "--no-hints"], env);

  await bundle({ routes: "lib/server/routes.ts" });
  const { describeApi } = await import(pathToFileURL(path.join(ROOT, "dist/routes.js")).href);
  const types = await openapiTypescript(JSON.stringify(describeApi()), { defaultNonNullable: false });
  const folder = path.join(ROOT, "components/api/generated");
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, "schema.d.ts"), astToString(types));
}
