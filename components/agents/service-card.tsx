import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { curlCommand } from "@/components/api/curl";
import { Card } from "@/components/ui/card";
import { Code, CodeBlock } from "@/components/ui/code-block";
import { CopyButton } from "@/components/ui/copy-button";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/states";

const CHAT_REFERENCE = `/api-reference?topic=${encodeURIComponent("POST /chat/{service}")}`;

export function ServiceCard({ id, requiresScope }: { id: string; requiresScope: boolean }): ReactNode {
  const query = useQuery({
    queryKey: ["agents", "services", id],
    queryFn: () => dataOf(api.GET("/services/{id}", { params: { path: { id } } })),
  });
  const json = { message: "Hello", scope_id: requiresScope ? "<your id for the user>" : undefined };

  return (
    <Card title="Service" actions={<CopyButton text={id} label="Copy its id" showLabel />}>
      <Loaded query={query}>
        {({ version_sets }) => (
          <div className="space-y-4">
            <Facts>
              {version_sets.map(({ name, agent_version, serving_version }) => (
                <Fact key={name} label={<Code>{name}</Code>}>
                  Version {serving_version}
                  <span className="text-muted">, {agent_version === null ? "follows the latest" : "pinned"}</span>
                </Fact>
              ))}
            </Facts>
            <CodeBlock
              title="Call it"
              code={curlCommand(location.origin, { method: "POST", path: `/chat/${id}`, json })}
            />
            <p className="text-xs text-muted">
              Clients get <Code>release</Code> unless they name another set. See the{" "}
              <Link href={CHAT_REFERENCE} className="link">
                API reference
              </Link>
              .
            </p>
          </div>
        )}
      </Loaded>
    </Card>
  );
}
