import { sayScripted } from "../speaking/say";
import type { Stage } from "../stage";
import { hasGraveAlarm, type Parting } from "./parting";

/** A caller who falls silent in an emergency may have collapsed, and an operator must still be able to reach them. */
const STAY_ON_MS = 600_000;

type Holder = "caller" | "client";

/** Checks in on a caller who has gone quiet, unless the call is on hold. */
export class Silence {
  private hold?: { by: Holder; since: number };
  private quietSince = 0;
  private checkIns = 0;
  private staysOn = false;
  private isDeciding = false;

  constructor(
    private readonly stage: Stage,
    private readonly part: (parting: Parting) => void,
    private readonly onCheckIn: () => void,
  ) {}

  get heldBy(): Holder | undefined {
    return this.hold?.by;
  }

  beginHold(by: Holder): void {
    if (!this.hold) this.stage.log.add({ type: "call.held", by });
    this.hold = { by, since: this.now() };
  }

  /** The caller is there. That ends a hold, and check-ins start from the first again. */
  heardCaller(): void {
    if (this.hold) this.stage.log.add({ type: "call.resumed" });
    this.hold = undefined;
    this.checkIns = 0;
    this.staysOn = false;
    this.quietSince = this.now();
  }

  /** A sound puts a check-in off, but does not restart the count: it may be only noise. */
  tick({ isAgentBusy, isFloorTaken }: { isAgentBusy: boolean; isFloorTaken: boolean }): void {
    const { silence, hold } = this.stage.settings;
    const msSince = (second: number) => 1000 * (this.now() - second);
    if (this.hold?.by === "caller" && msSince(this.hold.since) >= hold.maxMs) this.heardCaller();
    if (isAgentBusy || this.hold) this.quietSince = this.now();

    const checkIn = silence.checkIns[this.checkIns];
    const lastWaitMs = this.staysOn ? STAY_ON_MS : silence.hangUpAfterMs;
    if (isFloorTaken || this.isDeciding || msSince(this.quietSince) < (checkIn ? silence.checkInAfterMs : lastWaitMs))
      return;
    if (!checkIn) return void this.giveUp().catch(this.stage.fail);
    this.checkIns++;
    this.quietSince = this.now();
    this.onCheckIn();
    sayScripted(this.stage, checkIn, "check_in");
  }

  private async giveUp(): Promise<void> {
    const { stage, quietSince } = this;
    this.isDeciding = true;
    const mustStay = !this.staysOn && (await hasGraveAlarm(stage));
    this.isDeciding = false;
    if (this.quietSince !== quietSince || stage.isOver()) return;
    if (mustStay) return void (this.staysOn = true);

    sayScripted(stage, stage.settings.silence.goodbye, "goodbye");
    this.part({ kind: "silence", run: () => stage.end({ reason: "silence" }) });
  }

  private now(): number {
    return this.stage.audio.clock.seconds();
  }
}
