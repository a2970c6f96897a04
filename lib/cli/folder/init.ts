import { appendFileSync, existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { FILE_KINDS } from "@/lib/agents/files/kinds";
import { listTemplates, templateFiles } from "@/lib/agents/templates/catalogue";
import { checkTree } from "@/lib/agents/versions/check-tree";
import { Refusal } from "@/lib/platform/errors";
import { detectEncoding } from "@/lib/platform/intake/encoding";
import { decodeText } from "@/lib/platform/intake/text";
import type { Cli } from "../cli";
import { bold, commandLine, dim, DONE, green, yellow } from "../terminal/text";
import { inside, OWN_FOLDER } from "./own-files";

const KEPT_OUT_OF_GIT = [".env", "scopes.json", `${OWN_FOLDER}/`];
const DOTENV = `# \`switchboard dev\` loads these as the workspace's secrets. Nothing else sends them anywhere.
# With no key the agent is answered by builtin, which is no language model.

# ANTHROPIC_API_KEY=
# OPENAI_API_KEY=
# GOOGLE_API_KEY=
`;
const COLOURS = { created: green, extended: yellow, kept: dim };

type Outcome = keyof typeof COLOURS;

export interface InitOptions {
  template: string;
  name?: string;
  list?: boolean;
}

/** Starts an agent's folder from a template. A file that is there already stays as it is. */
export async function init(cli: Cli, root: string, { template, name, list }: InitOptions): Promise<void> {
  const { out, host } = cli;
  if (list) {
    const templates = await listTemplates();
    out.json({ templates });
    const rows = templates.map(({ id, name, description }) => [bold(id), description || name]);
    return out.table(["Template", "Description"], rows);
  }
  const manifest = existsSync(root) && readdirSync(root).find((file) => FILE_KINDS.manifest.paths.test(file));
  if (manifest) throw new Refusal("conflict", "already_an_agent", `${root} already holds an agent: see ${manifest}.`);

  const files = await templateFiles(template, name ?? path.basename(root));
  const agentName = checkTree(files).manifest.name;
  const written = [...files].map(([file, text]) => ({ path: file, outcome: create(root, file, text) }));
  written.push({ path: ".env", outcome: create(root, ".env", DOTENV, 0o600) });
  written.push({ path: ".gitignore", outcome: keepSecretsOutOfGit(cli, root) });

  out.json({ name: agentName, folder: root, template, files: written });
  out.line(DONE, "Created ", bold(agentName), ` in ${root}`);
  out.list(written.map(({ path, outcome }) => [COLOURS[outcome](outcome), path]));
  const here = root === host.cwd ? [] : [path.relative(host.cwd, root)];
  out.hints(["Run it", commandLine("dev", ...here)], ["Check it", commandLine("validate", ...here)]);
}

function create(root: string, treePath: string, text: string, mode?: number): Outcome {
  if (lstatSync(path.join(root, treePath), { throwIfNoEntry: false })) return "kept";
  const file = inside(root, treePath);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: "wx", mode });
  return "created";
}

function keepSecretsOutOfGit({ out }: Cli, root: string): Outcome {
  if (create(root, ".gitignore", `${KEPT_OUT_OF_GIT.join("\n")}\n`) === "created") return "created";
  const file = path.join(root, ".gitignore");
  const bytes = lstatSync(file).isFile() ? readFileSync(file) : undefined;
  if (!bytes || detectEncoding(bytes, ".gitignore").startsWith("utf-16")) {
    out.warn(`git cannot read this .gitignore. Make it a UTF-8 file that names ${KEPT_OUT_OF_GIT.join(", ")}.`);
    return "kept";
  }

  const lines = decodeText(bytes, ".gitignore").split("\n");
  const missing = KEPT_OUT_OF_GIT.filter((line) => !lines.includes(line));
  if (missing.length === 0) return "kept";
  appendFileSync(file, `${lines.at(-1) === "" ? "" : "\n"}${missing.join("\n")}\n`);
  return "extended";
}
