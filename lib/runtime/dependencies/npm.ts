import { readFile } from "node:fs/promises";
import { z } from "zod";
import { ROOT } from "../sandbox/sandbox";
import { askHost, credentialsIn, SITE, type Installer, type Registry } from "./installer";

const FLAGS = [
  `--prefix ${SITE} --userconfig ${ROOT}/npmrc --omit=dev --omit-lockfile-registry-resolved`,
  // A dependency from git would run its own scripts, whatever npm is told.
  "--ignore-scripts --git=false",
  "--no-audit --no-fund --no-update-notifier",
].join(" ");
const PASSED_ON = /^((@[^:]+:)?registry|strict-ssl|fetch-[\w-]+)$/;
const AUTH_LINE = /^[ \t]*(\/\/\S+?:(?:_authToken|_auth|_password|username))[ \t]*=[ \t]*"?(.*?)"?\s*$/gm;
const RESOLVER = "export const resolve = (specifier) => import.meta.resolve(specifier);\n";

const Manifest = z.object({ version: z.string() });

/** A lock is npm's own lock file. */
export const npm: Installer = {
  registry,

  async prepare({ files }, { name, pin, lock }) {
    await files.write(
      `${SITE}/package.json`,
      JSON.stringify({ name: "approved", dependencies: { [name]: pin ?? "*" } }),
    );
    if (lock) await files.write(`${SITE}/package-lock.json`, lock);
    return `npm ${lock ? "ci" : "install"} ${FLAGS}`;
  },

  async finish({ files }, { name }) {
    const read = async (path: string) => (await files.read(`${SITE}/${path}`)).toString();
    const { version } = Manifest.parse(JSON.parse(await read(`node_modules/${name}/package.json`)));
    const lock = await read("package-lock.json");
    // They may name the registry, which is no business of a tool's.
    await files.remove(`${SITE}/package-lock.json`);
    await files.remove(`${SITE}/node_modules/.package-lock.json`);
    await files.write(`${SITE}/resolve.mjs`, RESOLVER);
    return { version, lock };
  },

  // Each has its own node_modules.
  agree: () => true,
};

async function registry(): Promise<Registry> {
  const config = JSON.parse(await askHost("npm", ["config", "list", "--json"])) as Record<string, unknown>;
  const options = Object.entries(config).filter(([key]) => PASSED_ON.test(key));
  const urls = options.flatMap(([key, value]) => (key.endsWith("registry") ? String(value) : []));
  const auth = [...(await authIn(config.globalconfig)), ...(await authIn(config.userconfig))];
  const { cafile } = config;
  const npmrc = [...options, ...auth].map(([key, value]) => `${key}=${String(value)}`).join("\n");

  return {
    urls,
    env: cafile ? { NODE_EXTRA_CA_CERTS: `${ROOT}/ca.pem` } : {},
    files: { npmrc, ...(typeof cafile === "string" && { "ca.pem": await readFile(cafile, "utf8") }) },
    mounts: [],
    credentials: [
      ...urls.flatMap(credentialsIn),
      ...auth.flatMap(([key, value]) => (key.endsWith("username") ? [] : value)),
    ],
  };
}

/** npm keeps credentials out of what it lists, so they are read from its files. */
async function authIn(file: unknown): Promise<[key: string, value: string][]> {
  const text = await readFile(String(file), "utf8").catch(() => "");
  const filledIn = (value: string) => value.replace(/\$\{(\w+)\??\}/g, (_, name: string) => process.env[name] ?? "");
  return [...text.matchAll(AUTH_LINE)].map(([, key = "", value = ""]) => [key, filledIn(value)]);
}
