import type { Session } from "../environments/connect";
import { asRefusal } from "../failure";
import { refuseFor } from "../folder/check";
import { secretLoader } from "../secrets/load";
import { readSecrets } from "../secrets/read";
import type { Part, Report } from "./report";
import { serverHasMoved, syncFiles } from "./sync";

/** Gives one round of keeping a folder and its server in step. A round reports its failures, and never throws. */
export function follower(
  session: Session,
  root: string,
  replaceSecrets: boolean,
  report: Report,
): (folderChanged: boolean) => Promise<void> {
  const loadSecrets = secretLoader(session, root, replaceSecrets);
  const failures = new Map<Part, { message: string; mayPass: boolean }>();

  async function attempt(part: Part, work: () => Promise<void>): Promise<void> {
    try {
      await work();
      if (failures.delete(part)) report({ event: "recovered", of: part });
    } catch (thrown) {
      if (session.host.signal.aborted) return;
      const error = asRefusal(thrown);
      // Someone saved in the middle of this round. The next one takes their version.
      const isRace = error.code === "version_conflict";
      const message = JSON.stringify([error.message, error.details]);
      if (!isRace && failures.get(part)?.message !== message) report({ event: "failed", of: part, error });
      if (!isRace) failures.set(part, { message, mayPass: !["invalid", "forbidden"].includes(error.kind) });
    }
  }

  async function syncSecrets(): Promise<void> {
    const { secrets, problems } = readSecrets(root);
    refuseFor(problems);
    const changes = await loadSecrets(secrets);
    if (Object.values(changes).flat().length > 0) report({ event: "secrets", ...changes });
  }

  return async (folderChanged) => {
    const isDue = (part: Part) => folderChanged || failures.get(part)?.mayPass;
    if (isDue("secrets")) await attempt("secrets", syncSecrets);
    if (isDue("files") || (await serverHasMoved(session, root).catch(() => true))) {
      await attempt("files", () => syncFiles(session, root, report));
    }
  };
}
