import { authorize, type Actor } from "@/lib/access/actor";
import { settings } from "@/lib/platform/settings";
import { installAbility } from "../dependencies/ability";
import { enginesInForce } from "./engines";
import { codePool, poolLimits } from "./pool/code-pool";
import type { Place } from "./pool/pool";
import type { CodeStatus } from "./schema";

export async function codeStatus(actor: Actor): Promise<CodeStatus> {
  authorize(actor, "workspace.read");
  const { typescript, python } = await enginesInForce();
  const { share, uses } = poolLimits();
  const places = codePool.placesOf(actor.workspaceId);
  const count = (state: Place["state"]) => places.filter((place) => place.state === state).length;

  return {
    languages: {
      typescript: { available: typescript.available, detail: typescript.detail },
      python: { available: python.available, detail: python.detail },
    },
    packages: { npm: await installAbility("npm"), pip: await installAbility("pip") },
    allowed_packages: settings().SWITCHBOARD_ALLOWED_PACKAGES ?? null,
    pool: {
      busy: count("busy"),
      idle: count("idle"),
      spare: count("spare"),
      shared: places.filter(({ isShared }) => isShared).length,
      waiting: codePool.waitingIn(actor.workspaceId),
      max_busy: share,
      max_uses: uses,
    },
  };
}
