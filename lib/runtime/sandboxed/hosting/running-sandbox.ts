import { isDeepStrictEqual } from "node:util";
import { Refusal } from "@/lib/platform/errors";
import { logError } from "@/lib/platform/log";
import { SecretKeeper } from "../../privacy/secret-keeper";
import { optionsFrom } from "../../sandbox/limits";
import { openSandbox } from "../../sandbox/open";
import type { Sandbox } from "../../sandbox/sandbox";
import type { Shell } from "../terminal/shell";
import { GIT_SETUP } from "../tools/git-setup";
import { Lease } from "./lease";
import type { Place, Setup } from "./setup";
import { WorkingCopy } from "./working-copy";

/** A service's sandbox, while this process runs it. */
export class RunningSandbox {
  readonly shells = new Map<string, Shell>();
  private readonly stopping = new AbortController();
  private readonly secrets: SecretKeeper;
  private users = 0;
  private usedAt = Date.now();

  private constructor(
    readonly lease: Lease,
    readonly copy: WorkingCopy,
    readonly sandbox: Sandbox,
    public setup: Setup,
  ) {
    this.secrets = new SecretKeeper(lease.place.workspaceId, null);
    for (const value of Object.values(setup.secrets)) this.secrets.conceal(value.trim());
  }

  /** `makeRoom` may refuse. It is called only once it is sure that no other replica runs the sandbox. */
  static async start(place: Place, setup: Setup, makeRoom: () => void): Promise<RunningSandbox> {
    const lease = await Lease.take(place);
    let copy: WorkingCopy | undefined;
    let sandbox: Sandbox | undefined;
    try {
      makeRoom();
      copy = await WorkingCopy.open(lease);
      const { workspaceId } = place;
      sandbox = await openSandbox({ workspaceId, folder: copy.folder, ...optionsOf(setup) });
      if (sandbox.driver.abilities.git.available) await sandbox.exec(GIT_SETUP);
      return new RunningSandbox(lease, copy, sandbox, setup);
    } catch (error) {
      await sandbox?.close();
      await copy?.close(false);
      await lease.release();
      throw error;
    }
  }

  /** Fires when it stops, with a `Refusal` that says why. */
  get stopped(): AbortSignal {
    return this.stopping.signal;
  }

  /** For how long nobody has used it. Undefined while somebody does. */
  get idleMs(): number | undefined {
    return this.users > 0 ? undefined : Date.now() - this.usedAt;
  }

  runsOn(setup: Setup): boolean {
    return isDeepStrictEqual(optionsOf(setup), optionsOf(this.setup));
  }

  /** Keeps it from going idle until the returned function is called. */
  hold(): () => void {
    this.users++;
    return () => {
      this.users--;
      this.usedAt = Date.now();
    };
  }

  scrub<Value>(value: Value): Value {
    return this.secrets.scrub(value);
  }

  /** `why` completes "The sandbox stopped, because". */
  async stop(why: string, { keepFiles = true } = {}): Promise<void> {
    this.stopping.abort(new Refusal("unavailable", "sandbox_stopped", `The sandbox stopped, because ${why}.`));
    const report = (error: unknown) => logError(`The sandbox of ${this.lease.place.serviceId} stopped badly`, error);
    await this.sandbox.close().catch(report);
    await this.copy.close(keepFiles && !this.lease.isLost).catch(report);
    await this.lease.release().catch(report);
  }
}

function optionsOf({ settings, secrets }: Setup): ReturnType<typeof optionsFrom> & { env: Setup["secrets"] } {
  return { ...optionsFrom(settings), env: secrets };
}
