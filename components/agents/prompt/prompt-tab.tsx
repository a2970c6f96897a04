import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Banner } from "@/components/ui/banner";
import { Input } from "@/components/ui/input";
import { PageBody, Toolbar } from "@/components/ui/page";
import { Select } from "@/components/ui/select";
import { Loaded } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/use-url-state";
import { useDraftStore } from "../editing/draft-store";
import { LinkedGraphNotice } from "../linked-graph-notice";
import { useSettled } from "../use-settled";
import { VersionSelect } from "../version-select";
import { PromptParts } from "./prompt-parts";
import { TokenBudget } from "./token-budget";

export function PromptTab({ agent, oldVersion }: { agent: Schemas["Agent"]; oldVersion?: number }): ReactNode {
  const { id, latest_version: latest } = agent;
  const [, change] = useUrlState({ version: "" });
  const version = oldVersion ?? latest;
  // A state is chosen within one version, since another's graph may lack it.
  const [chosen, setChosen] = useState<{ version: number; state: string }>();
  const state = chosen?.version === version ? chosen.state : undefined;
  const [typed, setTyped] = useState("");
  const choices = { version, state, message: useSettled(typed.trim()) };
  const { drafts } = useDraftStore(id);

  const query = useQuery({
    queryKey: ["agent-prompt", id, choices],
    queryFn: () => dataOf(api.GET("/agents/{id}/prompt", { params: { path: { id }, query: choices } })),
    placeholderData: keepPreviousData,
  });
  const states = query.data?.states ?? [];

  return (
    <>
      <Toolbar>
        <VersionSelect
          label="Version"
          latest={latest}
          value={version}
          onChange={(next) => change({ version: next < latest ? String(next) : "" })}
        />
        {states.length > 0 && (
          <Select
            aria-label="Graph state"
            options={states.map((name) => ({ value: name, label: `State: ${name}` }))}
            value={state ?? query.data?.state ?? ""}
            onChange={(state) => setChosen({ version, state })}
          />
        )}
        <div className="min-w-64 flex-1">
          <Input
            aria-label="Sample message"
            placeholder="Type what a user might say, to see which skills and passages it brings in"
            value={typed}
            maxLength={1000}
            onChange={({ target }) => setTyped(target.value)}
          />
        </div>
      </Toolbar>
      <Loaded query={query}>
        {(preview) => (
          <PageBody>
            {drafts.length > 0 && (
              <Banner>This is version {version} as it was saved, without your unsaved changes.</Banner>
            )}
            <LinkedGraphNotice agentId={id}>What its states add to the prompt is not shown here.</LinkedGraphNotice>
            <div
              aria-busy={query.isPlaceholderData}
              className={clsx(
                "grid items-start gap-5 transition-opacity lg:grid-cols-[minmax(0,1fr)_20rem]",
                query.isPlaceholderData && "opacity-70",
              )}
            >
              <TokenBudget agent={{ ...agent, version }} preview={preview} />
              <PromptParts preview={preview} />
            </div>
          </PageBody>
        )}
      </Loaded>
    </>
  );
}
