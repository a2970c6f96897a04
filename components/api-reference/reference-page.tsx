"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { API_ROOT, sendOrThrow } from "@/components/api/client";
import { PageBody, PageHeader } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/use-url-state";
import { Contents } from "./contents";
import { operationsOf, type ApiDocument } from "./document";
import { Overview, SocketFrames } from "./guides";
import { OperationView } from "./operation-view";

const DOCUMENT_URL = `${API_ROOT}/openapi.json`;

async function fetchDocument(): Promise<ApiDocument> {
  return (await sendOrThrow(new Request(DOCUMENT_URL))).json();
}

export function ReferencePage(): ReactNode {
  const query = useQuery({ queryKey: ["openapi"], queryFn: fetchDocument, staleTime: Infinity });
  const download = (
    <a href={DOCUMENT_URL} className="link">
      openapi.json
    </a>
  );
  return (
    <>
      <PageHeader title="API reference" actions={download} />
      <Loaded query={query}>{(document) => <Reference document={document} />}</Loaded>
    </>
  );
}

function Reference({ document }: { document: ApiDocument }): ReactNode {
  const [{ topic }, change] = useUrlState({ topic: "overview" });
  const operations = operationsOf(document);
  const operation = operations.find(({ id }) => id === topic);
  const Guide = topic === "websocket" ? SocketFrames : Overview;

  return (
    <div className="flex min-h-0 flex-1 max-lg:flex-col">
      <Contents operations={operations} topic={topic} onChoose={(next) => change({ topic: next })} />
      <PageBody key={topic} width="narrow">
        {operation ? <OperationView operation={operation} document={document} /> : <Guide document={document} />}
      </PageBody>
    </div>
  );
}
