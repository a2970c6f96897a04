"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code-block";
import { ConfirmButton } from "@/components/ui/confirm";
import { Form } from "@/components/ui/form";
import { Loaded } from "@/components/ui/states";
import { EntryTable } from "./entry-table";

const QUERY_KEY = ["model-catalogue"];
const BLANK = { provider: null, model: "", voice: false, premium: false };

export function CatalogueSettings(): ReactNode {
  const query = useQuery({ queryKey: QUERY_KEY, queryFn: () => dataOf(api.GET("/model-catalogue")) });
  return <Loaded query={query}>{(saved) => <Catalogue key={JSON.stringify(saved)} saved={saved} />}</Loaded>;
}

function Catalogue({ saved }: { saved: Schemas["ModelCatalogue"] }): ReactNode {
  const queryClient = useQueryClient();
  const canManage = useCan("workspace.manage");
  const [entries, setEntries] = useState(saved.entries);

  async function save(next: Schemas["CatalogueEntry"][] | null): Promise<void> {
    queryClient.setQueryData(QUERY_KEY, await dataOf(api.PUT("/model-catalogue", { body: { entries: next } })));
    toast.success("The catalogue is saved. A set that it forbids shows in its service's health.");
  }

  const restore = canManage && !saved.is_default && (
    <ConfirmButton
      label="Restore defaults"
      title="Restore the default catalogue?"
      consequence="Your entries are replaced. No version set changes, but one that the defaults forbid shows in its service's health."
      onConfirm={() => save(null)}
    />
  );
  const add = (
    <Button icon={Plus} onClick={() => setEntries([...entries, BLANK])}>
      Add a model
    </Button>
  );

  return (
    <>
      {saved.is_default && (
        <Banner>
          These defaults are a judgement from how providers describe their models, not a measurement. Change them to
          suit your own latency and budget.
        </Banner>
      )}
      <Card
        title="Model catalogue"
        description="What voice services may use, and what economy services may not."
        actions={restore}
      >
        <fieldset disabled={!canManage} className="min-w-0">
          <Form submitLabel="Save" onSubmit={() => save(entries)} actions={add}>
            <EntryTable entries={entries} onChange={setEntries} />
            <p className="text-xs text-muted">
              <Code>*</Code> stands for any text. An exact name beats a pattern, and a longer pattern a shorter one. A
              model that matches nothing is neither. <Code>builtin</Code> suits every service.
            </p>
          </Form>
        </fieldset>
      </Card>
    </>
  );
}
