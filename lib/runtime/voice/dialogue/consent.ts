import { Refusal } from "@/lib/platform/errors";
import type { Approval, Decision } from "../../tools/schema";
import type { Heard } from "../hearing";
import { sayWhole } from "../speaking/say";
import type { Stage } from "../stage";
import { spokenPlan } from "./spoken-plan";
import { yesOrNo } from "./wording";

const KEYS: Record<string, boolean | undefined> = { "1": true, "2": false };
const TOO_LONG = "It has to be reviewed in full, and is too long to read out on a call.";

/** Asks a caller about the calls that wait for approval, one at a time, and takes their answer. */
export class Consent {
  private waiting: Approval[] = [];
  /** The approval that the caller has heard described to its end. */
  private described?: Approval;

  constructor(
    private readonly stage: Stage,
    private readonly onDecided: (decisions: Decision[]) => void,
  ) {}

  /** A turn has closed with these waiting, or with none. */
  await(approvals: Approval[] = []): void {
    this.waiting = approvals;
    this.described = undefined;
  }

  /** Something else has been said, such as "Are you still there?", and a yes may now mean that. */
  changeSubject(): void {
    this.described = undefined;
  }

  ask(): void {
    const [approval] = this.waiting;
    if (!approval) return;
    const { speaker, settings, line } = this.stage;
    const plan = spokenPlan(approval);
    if (!plan && !line.runsTools) return this.decide([{ id: approval.id, approved: false, note: TOO_LONG }]);
    if (!plan) return sayWhole(speaker, settings.approval.onScreen, (said) => this.note("agent", said));

    sayWhole(speaker, `${settings.approval.opening} ${plan}`, (said) => {
      if (!said.interrupted) this.described = approval;
      this.note("agent", said);
    });
    sayWhole(speaker, settings.approval.question, (said) => this.note("agent", said));
  }

  /** False unless the words are a plain yes or no. Any others are a new message, which cancels the call. */
  takeWords(heard: Heard): boolean {
    const approved = yesOrNo(heard.text, this.stage.settings.approval);
    if (approved === undefined || this.waiting.length === 0) return false;
    this.note("caller", heard);
    this.answer(approved);
    return true;
  }

  takeKeys(keys: string): boolean {
    const approved = KEYS[keys];
    if (approved === undefined || this.waiting.length === 0) return false;
    this.answer(approved);
    return true;
  }

  decide(decisions: Decision[]): void {
    const unknown = decisions.find(({ id }) => !this.waiting.some((approval) => approval.id === id));
    if (unknown) throw new Refusal("invalid", "unknown_approval", `No call "${unknown.id}" waits for approval.`);
    this.waiting = this.waiting.filter((approval) => !decisions.some(({ id }) => id === approval.id));
    this.onDecided([...new Map(decisions.map((decision) => [decision.id, decision])).values()]);
  }

  /** Nobody can agree to what they have not heard. */
  private answer(approved: boolean): void {
    const [approval] = this.waiting;
    if (!approval || (approved && this.described !== approval)) return this.ask();
    this.decide([{ id: approval.id, approved }]);
  }

  private note(speaker: "agent" | "caller", { text, speech }: Pick<Heard, "text" | "speech">): void {
    void this.stage.log.add({ type: "speech.approval", speaker, text, speech });
  }
}
