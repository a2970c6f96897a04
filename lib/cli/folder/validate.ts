import type { Cli } from "../cli";
import { readSecrets } from "../secrets/read";
import { bold, DONE, plural } from "../terminal/text";
import { checkFolder, openFolder, problemsIn, refuseFor } from "./check";

/** Checks a folder with no server: the agent as a save would, and its secrets as `dev` would. */
export function validate(cli: Cli, root: string): void {
  const folder = openFolder(cli, root);
  const { secrets, problems } = readSecrets(root);
  refuseFor([...problemsIn(folder), ...problems]);

  const { name } = checkFolder(folder);
  cli.out.json({
    name,
    files: [...folder.files.keys()].sort(),
    left_out: folder.skipped,
    secrets: secrets.map(({ name, scope_id }) => ({ name, scope_id })),
  });
  const counts = [plural(folder.files.size, "file"), secrets.length > 0 && `, ${plural(secrets.length, "secret")}`];
  cli.out.line(DONE, bold(name), " is valid (", counts, ").");
}
