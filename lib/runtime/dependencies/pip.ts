import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { ROOT } from "../sandbox/sandbox";
import { askHost, credentialsIn, SITE, type Installer, type Registry } from "./installer";
import { canonicalName } from "./schema";

const PYPI = "https://pypi.org/simple";
const PYPI_FILES = "https://files.pythonhosted.org";
/** From the weakest to the strongest. */
const SECTIONS = ["global", "install", ":env:"];
const PASSED_ON = ["index-url", "extra-index-url", "no-index", "trusted-host", "timeout", "default-timeout", "retries"];
/** The conflicts that it would warn of are with the server's own packages, which tools do not have. */
const QUIETLY = "--no-input --progress-bar off --disable-pip-version-check --no-warn-conflicts";
/** Building from source would run a package's own code. */
const INSTALL = `python3 -m pip install --only-binary :all: --target ${SITE} --no-cache-dir ${QUIETLY}`;

/** A lock is one `name==version` to a line. */
export const pip: Installer = {
  registry,

  async prepare({ files }, { name, pin, lock, neighbours }) {
    await files.write("requirements.txt", lock ?? (pin ? `${name}==${pin}` : name));
    if (lock) return `${INSTALL} --no-deps -r requirements.txt`;
    // Python loads one version of a module, so what packages have in common must be the same in each.
    await files.write("other-approved-packages.txt", neighbours.join("\n"));
    return `${INSTALL} -r requirements.txt -c other-approved-packages.txt`;
  },

  async finish({ files }, { name }) {
    const versions = new Map<string, string>();
    for await (const { path } of files.list(SITE)) {
      const [, project, version] = /\/([\w.]+)-([\w.!+]+)\.dist-info$/.exec(path) ?? [];
      if (project && version) versions.set(canonicalName("pip", project), version);
    }
    return { version: versions.get(name) ?? "", lock: [...versions].map((entry) => entry.join("==")).join("\n") };
  },

  agree(lock, other) {
    const theirs = versionsIn(other);
    return [...versionsIn(lock)].every(([name, version]) => (theirs.get(name) ?? version) === version);
  },
};

function versionsIn(lock: string): Map<string, string> {
  return new Map(lock.split("\n").map((line) => line.split("==") as [string, string]));
}

async function registry(): Promise<Registry> {
  const options = await hostOptions();
  const listed = (option: string) => options.get(option)?.split(/\s+/).filter(Boolean) ?? [];
  const isUrl = (place: string) => /^https?:\/\//.test(place);

  const indexes = [options.get("index-url") ?? PYPI, ...listed("extra-index-url")].filter(isUrl);
  const linkUrls = listed("find-links").filter(isUrl);
  const linkFolders = listed("find-links").filter((place) => existsSync(place));
  const mounts = linkFolders.map((source, index) => ({ source, target: `/opt/links/${index}` }));
  const cert = options.get("cert");

  const env: Record<string, string> = {
    PIP_FIND_LINKS: [...linkUrls, ...mounts.map(({ target }) => target)].join(" "),
    PIP_ROOT_USER_ACTION: "ignore",
    ...(cert && { PIP_CERT: `${ROOT}/ca.pem` }),
  };
  for (const [option, value] of options) {
    if (PASSED_ON.includes(option)) env[`PIP_${option.toUpperCase().replaceAll("-", "_")}`] = value;
  }
  const urls = [...indexes, ...linkUrls];
  return {
    // A mirror often sends its clients on to PyPI's own files.
    urls: [...urls, PYPI_FILES],
    env,
    files: cert ? { "ca.pem": await readFile(cert, "utf8") } : {},
    mounts,
    credentials: urls.flatMap(credentialsIn),
  };
}

/** pip prints lines such as `global.index-url='…'`. */
async function hostOptions(): Promise<Map<string, string>> {
  const printed = await askHost("python3", ["-m", "pip", "config", "list"]);
  const lines = [...printed.matchAll(/^([^.\n]+)\.([\w-]+)=['"](.*)['"]$/gm)];
  const inOrder = SECTIONS.flatMap((section) => lines.filter((line) => line[1] === section));
  return new Map(inOrder.map(([, , option = "", value = ""]) => [option, value.replaceAll("\\n", " ").trim()]));
}
