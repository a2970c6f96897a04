import path from "node:path";
import { isApi, type ApiConnection } from "@/lib/agents/connections/connection";
import { ApiSpec } from "@/lib/agents/connections/spec-schema";
import type { Files } from "@/lib/agents/files/schema";
import { withPackages } from "@/lib/agents/packages/overlay";
import { checkTree } from "@/lib/agents/versions/check-tree";
import { Refusal } from "@/lib/platform/errors";
import { nameFor, type Choices } from "@/lib/runtime/connections/documents/files/first-files";
import { folderOf, LOCK_FILE } from "@/lib/runtime/connections/documents/files/folder";
import { syncFiles, type Synced } from "@/lib/runtime/connections/documents/files/sync-files";
import { takenSecretNote } from "@/lib/runtime/connections/documents/names";
import { readDocument } from "@/lib/runtime/connections/documents/read-document";
import { isUrl } from "@/lib/runtime/connections/documents/source";
import { importFiles } from "@/lib/runtime/connections/documents/tasks";
import type { Cli } from "../cli";
import { EXIT, usageFault } from "../failure";
import { checkFolder, openFolder } from "../folder/check";
import type { Folder } from "../folder/read";
import { choicesOf, refuseOtherChoices, type SyncOptions } from "./choices";
import { readSource } from "./local-source";
import { placeOf, rememberPlace, specUrlOf } from "./places";
import { changesFrom, isSetIn, saveFiles, sayWhatIsLeft } from "./save";
import { showOutcome } from "./show-sync";

interface Work {
  cli: Cli;
  folder: Folder;
  connections: ApiConnection[];
  /** With those of its packages. */
  files: Files;
}

interface Result extends Synced {
  name: string;
  place: string;
  /** Only for a connection that is new. */
  secrets?: string[];
}

/** Every document is read before any file is written, so a failure changes nothing. */
export async function sync(cli: Cli, root: string, options: SyncOptions): Promise<void> {
  const folder = openFolder(cli, root);
  const { packages } = checkFolder(folder);
  const connections = checkTree(folder.files).connections.filter(isApi);
  const work = { cli, folder, connections, files: withPackages(folder.files, packages) };
  const choices = choicesOf(options);
  const results = options.from ? [await syncFrom(work, options.from, choices)] : await syncOwn(work, choices);

  const isCheck = options.check ?? false;
  const editsOf = ({ files }: Result) => new Map([...files].filter(([file, text]) => work.files.get(file) !== text));
  const outcomes = results.map((result) => {
    const { name, secrets, operations, drift, notes } = result;
    return {
      name,
      is_new: Boolean(secrets),
      operations,
      drift,
      notes,
      secrets,
      changed: changesFrom(folder, editsOf(result)),
    };
  });
  if (!isCheck) {
    saveFiles(folder, new Map(results.flatMap((result) => [...editsOf(result)])));
    for (const { name, place } of results) rememberPlace(folder, name, place);
  }

  const hasDrift = results.some(({ drift }) => drift.length > 0);
  cli.out.json({ check: isCheck, has_drift: hasDrift, connections: outcomes });
  for (const outcome of outcomes) showOutcome(cli.out, outcome, isCheck);
  if (!isCheck) sayWhatIsLeft(cli, root, results[0]?.secrets ?? []);
  if (isCheck && hasDrift) cli.exitCode = EXIT.failed;
}

/** The connection that has this document, or the name that it would get, is synced. If there is none, it is made. */
async function syncFrom(work: Work, from: string, choices: Choices): Promise<Result> {
  const { cli, folder, connections, files } = work;
  const place = isUrl(from) ? from : path.resolve(cli.host.cwd, from);
  const isMeant = (other: ApiConnection) =>
    choices.name ? other.name === choices.name : placeOf(folder, other) === place;
  const known = connections.find(isMeant);
  const wanted = choices.auth &&
    isUrl(place) && { protocol: "rest", baseUrl: choices.base_url ?? place, auth: choices.auth };
  const owner = known ?? (wanted ? { name: "the document", spec: ApiSpec.parse(wanted) } : undefined);

  const source = await readSource(cli, folder, place, owner);
  const document = readDocument(source);
  const name = known?.name ?? nameFor(document, source, choices);
  const specUrl = specUrlOf(folder, place);
  if (![...files.keys()].some((file) => file.startsWith(folderOf(name)))) {
    const imported = importFiles(document, name, { ...choices, specUrl });
    const taken = choices.auth ? [] : imported.secrets.filter((secret) => isSetIn(folder.root, secret));
    return { ...imported, notes: [...taken.map(takenSecretNote), ...imported.notes], place };
  }
  // A title alone is no reason to merge a document into what a person or a package wrote.
  const existing = known ?? connections.find((other) => other.name === name && files.has(folderOf(name) + LOCK_FILE));
  if (!existing) throw nameTaken(name);
  refuseOtherChoices(choices, existing);
  const synced = syncFiles(document, name, files, specUrl);
  if (!known && isAnotherApi(synced)) throw nameTaken(name);
  return { ...synced, name, place };
}

/** Many documents are called "API" or schema.graphql. Another version of the same one keeps most operations. */
function isAnotherApi({ drift, operations }: Synced): boolean {
  const count = (change: string) => drift.filter((difference) => difference.change === change).length;
  return count("removed") > operations - count("added") && count("added") > 0;
}

function nameTaken(name: string): Refusal {
  const message = `${folderOf(name)} exists, and was not made from this document. Name a connection with --name.`;
  return new Refusal("conflict", "name_taken", message);
}

async function syncOwn({ cli, folder, connections, files }: Work, choices: Choices): Promise<Result[]> {
  const chosen = connections.filter(({ name, spec }) =>
    choices.name ? name === choices.name : spec.specUrl || files.has(folderOf(name) + LOCK_FILE),
  );
  if (chosen.length === 0) {
    const cause = choices.name ? `There is no connection ${choices.name} here` : "No connection here has a document";
    throw usageFault(`${cause}. Give one with --from.`);
  }

  const results: Result[] = [];
  for (const connection of chosen) {
    const { name } = connection;
    refuseOtherChoices(choices, connection);
    const place = placeOf(folder, connection);
    if (!place) throw usageFault(`Where is the document of ${name}? Give it with --name ${name} --from.`);
    const document = readDocument(await readSource(cli, folder, place, connection));
    results.push({ ...syncFiles(document, name, files), name, place });
  }
  return results;
}
