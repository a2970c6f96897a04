import { Plus, Workflow } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { GraphEditor } from "@/components/graphs/graph-editor";
import { STARTER_GRAPH } from "@/components/graphs/starter-graph";
import { Banner } from "@/components/ui/banner";
import { Button, LinkButton } from "@/components/ui/button";
import { EmptyState, Loaded } from "@/components/ui/states";
import { StatusBar } from "./editing/status-bar";
import { useWorkingTree } from "./editing/use-working-tree";
import { fileUrl, GRAPH_PATH } from "./links";
import { useServicesOf } from "./queries";

export function GraphTab({ agent, oldVersion }: { agent: Schemas["Agent"]; oldVersion?: number }): ReactNode {
  const router = useRouter();
  const { query, files, problems, canEdit, write } = useWorkingTree(agent, oldVersion);
  const text = files.get(GRAPH_PATH);

  const addButton = (
    <Button variant="primary" icon={Plus} onClick={() => write([[GRAPH_PATH, STARTER_GRAPH]])}>
      Add a graph
    </Button>
  );

  return (
    <Loaded query={query}>
      {() => (
        <>
          <OverriddenNotice agentId={agent.id} />
          {text === undefined ? (
            <EmptyState icon={Workflow} title="This agent has no graph" action={canEdit && addButton}>
              A graph leads a conversation through states, each with its own objective and tools. Without one, the agent
              follows its prompt alone.
            </EmptyState>
          ) : (
            <>
              <GraphEditor
                key={oldVersion}
                value={text}
                onChange={(next) => write([[GRAPH_PATH, next]])}
                toolNames={[...agent.tools, ...agent.sub_agents.map(({ name }) => `ask_${name}`)]}
                readOnly={!canEdit}
              />
              <StatusBar
                agentId={agent.id}
                canEdit={canEdit}
                problems={problems}
                shownElsewhere={GRAPH_PATH}
                onOpen={({ file }) => router.push(fileUrl(agent, file))}
              />
            </>
          )}
        </>
      )}
    </Loaded>
  );
}

function OverriddenNotice({ agentId }: { agentId: string }): ReactNode {
  const service = useServicesOf(agentId).data?.find(({ graph_id }) => graph_id);
  if (!service) return null;
  const action = (
    <LinkButton href={`/graphs/${service.graph_id}`} size="sm">
      Open that graph
    </LinkButton>
  );
  return (
    <Banner className="m-3 shrink-0" action={action}>
      The service {service.name} uses the graph {service.graph_name} in place of this agent&apos;s own.
    </Banner>
  );
}
