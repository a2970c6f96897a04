import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { modelName } from "@/components/models/model-name";
import { Code } from "@/components/ui/code-block";
import { Fact, Facts } from "@/components/ui/facts";
import { formatCount, formatDate } from "@/components/ui/format";

export function AgentFacts({ agent }: { agent: Schemas["Agent"] }): ReactNode {
  const documents = agent.files.filter(({ path }) => path.startsWith("knowledge/"));
  return (
    <div className="space-y-4">
      {agent.description && <p className="wrap-anywhere">{agent.description}</p>}
      <Facts>
        <Fact label="Model">
          <Code>{modelName(agent.model)}</Code>
          {agent.model.provider === "builtin" && <span className="text-muted"> is no language model</span>}
        </Fact>
        <Fact label="Tools">
          <span className="flex flex-wrap gap-1">
            {agent.tools.map((name) => (
              <Code key={name}>{name}</Code>
            ))}
            {agent.tools.length === 0 && "None"}
          </span>
        </Fact>
        <Fact label="Knowledge">{documents.length > 0 ? formatCount(documents.length, "document") : "None"}</Fact>
        <Fact label="Scope">{agent.requires_scope ? "Every turn needs one" : "Optional"}</Fact>
        <Fact label="Created">{formatDate(agent.created_at)}</Fact>
      </Facts>
    </div>
  );
}
