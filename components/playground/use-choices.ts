import { useState } from "react";
import type { Schemas } from "@/components/api/client";
import { useUrlState } from "@/components/ui/use-url-state";
import { MODES, type Mode } from "./transports/use-transport";

const DEFAULTS = { service: "", set: "edge", scope: "", mode: "chat", conversation: "" };

export interface Choices {
  service: Schemas["Service"];
  versionSet: Schemas["VersionSet"] | undefined;
  scope: string;
  mode: Mode;
  conversationId: string;
  /** Changes when a conversation is left, but not when a new one gets its id. */
  sitting: string;
  change: (changes: Partial<typeof DEFAULTS>) => void;
}

/** All that is chosen lives in the URL, so a reload or a link brings the conversation back. */
export function useChoices(services: Schemas["Service"][], fallback: Schemas["Service"]): Choices {
  const [url, change] = useUrlState(DEFAULTS);
  const service = services.find(({ id }) => id === url.service) ?? fallback;

  const [seen, setSeen] = useState({ id: url.conversation, left: 0 });
  if (seen.id !== url.conversation) setSeen({ id: url.conversation, left: seen.id ? seen.left + 1 : seen.left });

  return {
    service,
    versionSet: service.version_sets.find(({ name }) => name === url.set) ?? service.version_sets[0],
    scope: url.scope,
    mode: MODES.find(({ value }) => value === url.mode)?.value ?? "chat",
    conversationId: url.conversation,
    sitting: `${service.id}/${seen.left}`,
    change,
  };
}
