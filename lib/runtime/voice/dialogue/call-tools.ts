import type { TransferTarget } from "@/lib/agents/files/voice-schema";
import { effectiveModel } from "@/lib/models/language/resolve";
import { END_CALL } from "../../engine/on-call";
import type { Tool } from "../../tools/tool";
import type { Stage } from "../stage";
import { hangUp, type Parting } from "./parting";

/** Throws if the transfer cannot be made. Otherwise it gives the way to make it. */
export type PrepareTransfer = (target: TransferTarget) => Promise<() => Promise<void>>;

export function callTools(stage: Stage, prepareTransfer: PrepareTransfer, part: (parting: Parting) => void): Tool[] {
  const { settings, plan } = stage;
  const { modelRoles, models } = plan.deployment;
  // `builtin` picks tools by likeness, and would hang up on a caller who only mentions a call.
  const mayHangUp = settings.agentMayHangUp && effectiveModel(modelRoles.main, models).provider !== "builtin";
  return [
    ...(mayHangUp ? [endCall(stage, part)] : []),
    ...(settings.transfers.length > 0 ? [transferCall(settings.transfers, prepareTransfer, part)] : []),
  ];
}

function endCall(stage: Stage, part: (parting: Parting) => void): Tool {
  return {
    name: END_CALL,
    description: "Hang up. Use it only once the caller has said that they need nothing more.",
    parameters: { type: "object", properties: {} },
    kind: "built_in",
    writes: false,
    run() {
      part(hangUp(stage, { reason: "agent_hung_up" }));
      return "The call ends after your next words. Say a short goodbye, unless you just have.";
    },
  };
}

function transferCall(targets: TransferTarget[], prepare: PrepareTransfer, part: (parting: Parting) => void): Tool {
  const choices = targets.map(({ name, description }) => (description ? `${name} (${description})` : name));
  const to = { type: "string", enum: targets.map(({ name }) => name), description: "Where to transfer the caller." };
  return {
    name: "transfer_call",
    description: `Transfer the caller to: ${choices.join("; ")}.`,
    parameters: { type: "object", properties: { to }, required: ["to"] },
    kind: "built_in",
    writes: false,
    async run(input, { signal }) {
      const target = targets.find(({ name }) => name === input.to) as TransferTarget;
      const run = await prepare(target);
      signal.throwIfAborted();
      part({ kind: "transfer", run });
      return `Transferring you to ${target.name} now.`;
    },
  };
}
