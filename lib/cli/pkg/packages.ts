import { existsSync } from "node:fs";
import path from "node:path";
import type { Files } from "@/lib/agents/files/schema";
import { allPackages, findPackage, packagesOf } from "@/lib/agents/packages/catalogue";
import { manifestIn, withoutPackage, withPackageListed } from "@/lib/agents/packages/manifest-edit";
import { checkRulesOutlive } from "@/lib/agents/packages/outliving";
import { Refusal } from "@/lib/platform/errors";
import type { Cli } from "../cli";
import { openFolder } from "../folder/check";
import { bold, dim, DONE, green, NONE } from "../terminal/text";
import { saveFiles, sayWhatIsLeft } from "./save";

/** Outside an agent's folder it lists them all the same. */
export function list(cli: Cli, root: string): void {
  const isAgent = ["switchboard.json", "amodal.json"].some((name) => existsSync(path.join(root, name)));
  const own = isAgent ? openFolder(cli, root).files : undefined;
  const used = own && packagesOf(manifestIn(own).manifest, own);
  const rows = allPackages().map(({ name, description, revision, secrets }) => ({
    name,
    description,
    revision,
    secrets,
    connected: used?.packages.some((other) => other.name === name) ?? false,
    overridden: used?.files.filter((file) => file.package === name && file.overridden).map((file) => file.path) ?? [],
  }));

  cli.out.json(rows);
  cli.out.table(
    ["package", "here", "needs", "description"],
    rows.map(({ name, connected, overridden, secrets, description }) => [
      bold(name),
      connected ? [green("connected"), overridden.length > 0 && dim(`, ${overridden.length} overridden`)] : NONE,
      secrets.join(", ") || NONE,
      description,
    ]),
  );
}

export function connect(cli: Cli, root: string, spelling: string): void {
  const found = findPackage(spelling);
  const folder = openFolder(cli, root);
  const manifest = withPackageListed(folder.files, found);
  const changed = saveFiles(folder, new Map([[manifest.path, manifest.content]]));
  const overridden = twinsIn(folder.files, found.files);

  cli.out.json({ name: found.name, revision: found.revision, secrets: found.secrets, changed, overridden });
  cli.out.line(
    DONE,
    bold(found.title),
    changed.length > 0 ? ` is connected, in ${manifest.path}.` : " was connected already.",
  );
  for (const file of overridden) cli.out.line(dim(`Your own ${file} counts in place of the package's.`));
  if (found.setup) cli.out.line(found.setup);
  sayWhatIsLeft(cli, root, found.secrets);
}

export function disconnect(cli: Cli, root: string, spelling: string): void {
  const found = findPackage(spelling);
  const folder = openFolder(cli, root);
  checkRulesOutlive(manifestIn(folder.files).manifest, found.name, folder.files);
  const manifest = withoutPackage(folder.files, found.name);
  const changed = saveFiles(folder, new Map([[manifest.path, manifest.content]]));
  if (changed.length === 0)
    throw new Refusal("not_found", "not_found", `${manifest.path} does not list ${found.name}.`);

  const kept = twinsIn(folder.files, found.files);
  cli.out.json({ name: found.name, changed, kept });
  cli.out.line(DONE, bold(found.title), " is disconnected.");
  for (const file of kept) cli.out.line(dim(`Your own ${file} stays.`));
}

function twinsIn(own: Files, packaged: { path: string }[]): string[] {
  return packaged.map((file) => file.path).filter((file) => own.has(file));
}
