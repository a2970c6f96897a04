import { Plus, Workflow } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { GraphEditor } from "@/components/graphs/graph-editor";
import { STARTER_GRAPH } from "@/components/graphs/starter-graph";
import { Button } from "@/components/ui/button";
import { EmptyState, Loaded } from "@/components/ui/states";
import { StatusBar } from "./editing/status-bar";
import { useWorkingTree } from "./editing/use-working-tree";
import { LinkedGraphNotice } from "./linked-graph-notice";
import { fileUrl, GRAPH_PATH } from "./links";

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
          <LinkedGraphNotice agentId={agent.id} className="m-3 shrink-0" />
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
