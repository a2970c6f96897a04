import type { Send } from "../transports/transport";
import { useVoice } from "./voice-context";

/** Lets the forms of the text playground speak into a call. */
export function useSend(): Send {
  const { phone } = useVoice();
  return async ({ message, external_event: event, tool_results, approvals }) => {
    const { phase, send } = phone.getState();
    if (phase !== "live") return false;
    if (message) send({ type: "transcript", text: message });
    if (event) send({ type: "external_event", text: typeof event === "string" ? event : JSON.stringify(event) });
    if (tool_results) send({ type: "tool_results", tool_results });
    if (approvals) send({ type: "approvals", approvals });
    return true;
  };
}
