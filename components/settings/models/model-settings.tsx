"use client";

import type { ReactNode } from "react";
import { BuiltinNotice } from "@/components/models/builtin-notice";
import { LocalModel } from "@/components/models/local-model";
import { useModels } from "@/components/models/use-models";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/states";
import { DefaultModel } from "./default-model";
import { ProviderRow } from "./provider-row";

export function ModelSettings(): ReactNode {
  return (
    <Loaded query={useModels()}>
      {(settings) => (
        <>
          {settings.effective_model.provider === "builtin" && <BuiltinNotice offerLink={false} />}
          <Card flush title="Providers" description="A key is stored encrypted, and serves this workspace alone.">
            <ul className="divide-y">
              {settings.providers.map((status) => (
                <ProviderRow key={status.provider} status={status} settings={settings} />
              ))}
            </ul>
          </Card>
          <DefaultModel key={JSON.stringify(settings.default_model)} settings={settings} />
          <Card title="Local model" description="Searches knowledge by meaning, on this server and with no key.">
            <LocalModel status={settings.embeddings} />
          </Card>
        </>
      )}
    </Loaded>
  );
}
