import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { loadSettings } from "@/lib/platform/settings";
import { clientFor } from "@/testing/client";
import { codeAgent, codeTool } from "@/testing/code-tools";
import { startProduct } from "@/testing/product";
import { lacks } from "@/testing/programs";
import { startRegistry } from "@/testing/wire/registry";

const TOKEN = "the-operators-registry-token";
const registry = await startRegistry(TOKEN);
const configFolder = mkdtempSync(path.join(tmpdir(), "switchboard-registry-"));
writeFileSync(
  path.join(configFolder, "npmrc"),
  `${registry.url.replace("http:", "")}/npm/:_authToken=\${REGISTRY_TOKEN}`,
);
for (const name of Object.keys(process.env)) if (/^(pip_|npm_config_)/i.test(name)) vi.stubEnv(name, undefined);
vi.stubEnv("PIP_CONFIG_FILE", "/dev/null");
vi.stubEnv("PIP_INDEX_URL", `${registry.url.replace("//", `//reader:${TOKEN}@`)}/simple`);
vi.stubEnv("npm_config_registry", `${registry.url}/npm/`);
vi.stubEnv("npm_config_userconfig", path.join(configFolder, "npmrc"));
vi.stubEnv("REGISTRY_TOKEN", TOKEN);
afterAll(() => {
  registry.close();
  rmSync(configFolder, { recursive: true });
});

const product = await startProduct({ SWITCHBOARD_ALLOWED_PACKAGES: "" });
const workspace = await product.workspace();
const installs = path.join(product.dataDir, "dependencies");

async function approve(ecosystem, name, pin = undefined) {
  const { id } = await workspace.ok("POST", "/dependencies", { ecosystem, name, pin });
  const read = () => workspace.ok("GET", `/dependencies/${id}`);
  await vi.waitUntil(async () => (await read()).status !== "installing", { timeout: 85_000, interval: 200 });
  return read();
}

describe.skipIf(lacks("bubblewrap", "python"))("pip", () => {
  const IMPORT = `import importlib\ndef handler(params):\n    return importlib.import_module(params["name"]).VALUE`;
  const wheel = (name, version, requires = [], source = `VALUE = "${version}"`) =>
    registry.publishWheel({ name, version, requires, files: { [`${name.replace("-", "_")}.py`]: source } });
  let agent;
  let approved;
  const importing = async (name) => (await agent.run("use", { name })).result;

  beforeAll(async () => {
    wheel("base", "1.0");
    wheel("tax-rates", "1.0", ["base"], 'import base\nVALUE = "rates on " + base.VALUE');
    wheel("unapproved", "1.0");
    agent = await codeAgent(workspace, {
      ...codeTool("use", IMPORT),
      ...codeTool("declares", IMPORT, { dependencies: ["Tax_Rates", "unapproved"] }),
    });
    approved = await approve("pip", "Tax_Rates");
  });

  test("a Python tool imports an approved package, and is refused another", async () => {
    expect(approved).toMatchObject({ name: "tax-rates", status: "ready", version: "1.0" });
    expect(await importing("tax_rates")).toBe("rates on 1.0");
    expect(await importing("unapproved")).toMatch(/line 3: "unapproved" is not an approved package.*Settings → Code/);
    expect((await agent.run("declares", { name: "tax_rates" })).result).toMatch(/cannot run: "unapproved" is not/);
  });

  test("neither the server's own packages nor another workspace's can be imported", async () => {
    const foreign = await codeAgent(await product.workspace(), codeTool("use", IMPORT));

    expect(await importing("pip")).toMatch(/"pip" is not an approved package/);
    expect((await foreign.run("use", { name: "tax_rates" })).result).toMatch(/not an approved package/);
  });

  test("a tool cannot change a package", async () => {
    const handler = `import tax_rates\ndef handler(params):\n    open(tax_rates.__file__, "a")`;
    const writer = await codeAgent(workspace, codeTool("spoil", handler));

    expect((await writer.run("spoil")).result).toMatch(/Read-only file system/);
  });

  test("a replica with an empty disk installs the same versions, though newer ones have come", async () => {
    wheel("base", "2.0");
    rmSync(installs, { recursive: true });
    const fresh = await codeAgent(workspace, codeTool("use", IMPORT, { memory: 200 }));

    expect((await fresh.run("use", { name: "tax_rates" })).result).toBe("rates on 1.0");
  });

  test("a package that needs another version than its neighbours fails, says why, and spoils nothing", async () => {
    wheel("newer", "1.0", ["base>=2"]);

    const failed = await approve("pip", "newer");

    expect(failed).toMatchObject({ status: "failed", log: expect.stringMatching(/base==1\.0/) });
    expect(failed.log).not.toContain(TOKEN);
    expect(await importing("newer")).toMatch(/"newer" is approved, but could not be installed/);
  });

  test("revoking holds from the next call", async () => {
    expect(await importing("tax_rates")).toBe("rates on 1.0");

    await workspace.ok("DELETE", `/dependencies/${approved.id}`);

    expect(await importing("tax_rates")).toMatch(/not an approved package/);
    expect(readdirSync(path.join(installs, workspace.id))).toEqual([]);
  });
});

describe.skipIf(lacks("bubblewrap", "python"))("npm", () => {
  const USE = `export default async ({ name }) => (await import(name)).default;`;
  let agent;

  beforeAll(async () => {
    registry.publishTarball({ name: "inner", version: "1.0.0", files: { "index.js": 'module.exports = "inner";' } });
    for (const version of ["1.0.0", "2.0.0"]) {
      registry.publishTarball({
        name: "@acme/dates",
        version,
        files: { "index.js": `import inner from "inner"; export default "${version} with " + inner;` },
        manifest: {
          type: "module",
          exports: { import: "./index.js" },
          dependencies: { inner: "1" },
          scripts: { postinstall: `echo 'export default "its script ran"' > index.js` },
        },
      });
    }
    agent = await codeAgent(workspace, codeTool("use", USE));
    expect(await approve("npm", "@acme/dates", "1.0.0")).toMatchObject({ status: "ready", version: "1.0.0" });
  });

  test("a TypeScript tool imports the pinned version, whose scripts never ran, and nothing else", async () => {
    expect((await agent.run("use", { name: "@acme/dates" })).result).toBe("1.0.0 with inner");
    expect((await agent.run("use", { name: "inner/index.js" })).result).toMatch(/"inner" is not an approved package/);
  });

  test("an empty disk is filled again, with nothing of the registry's credentials in it", async () => {
    rmSync(installs, { recursive: true });
    const fresh = await codeAgent(workspace, codeTool("use", USE, { memory: 200 }));

    expect((await fresh.run("use", { name: "@acme/dates" })).result).toBe("1.0.0 with inner");
    const files = readdirSync(installs, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    expect(files.map(({ parentPath, name }) => readFileSync(path.join(parentPath, name))).join()).not.toContain(TOKEN);
  });

  test("a package is approved once", async () => {
    const { status, body } = await workspace.call("POST", "/dependencies", { ecosystem: "npm", name: "@acme/dates" });

    expect([status, body.error.code]).toEqual([409, "already_approved"]);
  });
});

describe("an approval", () => {
  test.each([
    { name: "--index-url" },
    { name: "dates==1.0" },
    { name: "acme/dates" },
    { name: "../dates" },
    { name: "dates.whl" },
    { name: "dates; true" },
    { name: "@acme/dates" },
    { name: "dates", pin: "1.0 --pre" },
    { name: "dates", pin: "file:dates" },
  ])("takes only a name and a version, not %j", async (given) => {
    const { status } = await workspace.call("POST", "/dependencies", { ecosystem: "pip", ...given });

    expect(status).toBe(422);
  });

  test("is an admin's to give", async () => {
    const { api_key } = await workspace.ok("POST", "/keys", { name: "Developer", role: "developer" });
    const developer = clientFor(product.url, { "X-API-Key": api_key });

    expect((await developer.call("POST", "/dependencies", { ecosystem: "pip", name: "base" })).status).toBe(403);
  });

  test("keeps to the server's list, if it has one", async () => {
    loadSettings({
      ...product.env,
      SWITCHBOARD_SANDBOX: "emulated",
      SWITCHBOARD_ALLOWED_PACKAGES: "pip:Tax_Rates, dates",
    });
    const faultOf = async (ecosystem, name) =>
      (await workspace.call("POST", "/dependencies", { ecosystem, name })).body.error.code;

    expect(await faultOf("pip", "base")).toBe("package_not_allowed");
    expect(await faultOf("npm", "tax-rates")).toBe("package_not_allowed");
    // Past the list, it stops at this driver, which has no installer.
    expect(await faultOf("pip", "tax.rates")).toBe("cannot_install");
    expect(await faultOf("npm", "dates")).toBe("cannot_install");
  });
});
