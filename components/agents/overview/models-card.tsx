import { CornerDownRight } from "lucide-react";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { modelName } from "@/components/models/model-name";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";

export function ModelsCard({ agent: { models } }: { agent: Schemas["Agent"] }): ReactNode {
  const providers = useCan("secret.manage") && (
    <LinkButton href="/settings/models" variant="ghost" size="sm">
      Providers
    </LinkButton>
  );
  return (
    <Card flush title="Models" actions={providers}>
      <dl className="divide-y">
        <Role name="Main" job="Talks to the user">
          <Chain chain={models.main.chain} />
          {models.main.is_default && <p className="text-xs text-faint">The workspace&apos;s default</p>}
        </Role>
        <Role name="Explore" job="Runs sub-agents">
          {models.explore.is_default ? (
            <p className="text-muted">The same as main</p>
          ) : (
            <Chain chain={models.explore.chain} />
          )}
        </Role>
      </dl>
    </Card>
  );
}

function Role({ name, job, children }: { name: string; job: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex gap-x-4 gap-y-2 px-4 py-3 max-sm:flex-col">
      <dt className="w-28 shrink-0 font-medium">
        {name}
        <span className="block text-xs font-normal text-faint">{job}</span>
      </dt>
      <dd className="min-w-0 flex-1">{children}</dd>
    </div>
  );
}

function Chain({ chain }: { chain: Schemas["ModelStatus"][] }): ReactNode {
  return (
    <ol className="space-y-2">
      {chain.map((link, index) => (
        <li key={index} title={link.missing ?? undefined} className="flex items-center gap-x-1.5">
          {index > 0 && (
            <CornerDownRight
              role="img"
              aria-hidden={false}
              aria-label="Falls back to"
              className="size-3.5 shrink-0 text-faint"
            />
          )}
          <span className="mr-auto font-mono text-xs wrap-anywhere">{modelName(link)}</span>
          <Status {...link} />
        </li>
      ))}
    </ol>
  );
}

function Status({ provider, missing }: Schemas["ModelStatus"]): ReactNode {
  if (provider === "builtin") return <Badge tone="info">No language model</Badge>;
  return (
    <Badge dot tone={missing ? "danger" : "success"}>
      {missing ? "Lacks its secret" : "Connected"}
    </Badge>
  );
}
