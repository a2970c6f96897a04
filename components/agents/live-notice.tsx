import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { Banner } from "@/components/ui/banner";
import { LinkButton } from "@/components/ui/button";
import { Code } from "@/components/ui/code-block";
import { useServicesOf } from "./queries";

/** The services whose clients get a save at once. Undefined until that is known. */
export function useLiveServices(agentId: string): Schemas["Service"][] | undefined {
  return useServicesOf(agentId).data?.filter(({ version_sets }) =>
    version_sets.some(({ name, agent_version }) => name === "release" && agent_version === null),
  );
}

export function LiveNotice({ agentId }: { agentId: string }): ReactNode {
  return useLiveServices(agentId)?.map(({ id, name }) => {
    const action = (
      <LinkButton href={`/services/${id}`} size="sm">
        Open the service
      </LinkButton>
    );
    return (
      <Banner key={id} tone="warning" title="Saves are live" action={action}>
        <Code>release</Code> of {name} follows the latest version, so clients get every save at once. Promote{" "}
        <Code>edge</Code> to pin it.
      </Banner>
    );
  });
}
