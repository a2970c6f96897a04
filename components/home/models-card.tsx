import type { ReactNode } from "react";
import { LocalModel } from "@/components/models/local-model";
import { modelName } from "@/components/models/model-name";
import { useModels } from "@/components/models/use-models";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/states";

export function ModelsCard(): ReactNode {
  return (
    <Card title="Models">
      <Loaded query={useModels()}>
        {({ effective_model, embeddings }) => (
          <dl>
            <dt className="mb-1 text-xs text-faint">Answers by default</dt>
            <dd className="flex items-center justify-between gap-2">
              <span className="font-mono text-xs wrap-anywhere">{modelName(effective_model)}</span>
              {effective_model.provider === "builtin" && <Badge tone="info">No language model</Badge>}
            </dd>
            <dt className="mt-4 mb-1 text-xs text-faint">Searches knowledge, on this server</dt>
            <dd>
              <LocalModel status={embeddings} />
            </dd>
          </dl>
        )}
      </Loaded>
    </Card>
  );
}
