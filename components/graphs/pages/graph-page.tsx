"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Bot } from "lucide-react";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { Tabs } from "@/components/ui/tabs";
import { UnsavedBadge } from "@/components/ui/unsaved-badge";
import { useUrlState } from "@/components/ui/use-url-state";
import { GraphEditor } from "../graph-editor";
import { graphVersionQuery, hrefOfGraph, useGraph, type Graph } from "../queries";
import { DeleteGraph, RenameGraph } from "./graph-actions";
import { GraphHistory } from "./graph-history";
import { SaveButtons } from "./save-buttons";
import { useDraft, useLeavingNotice } from "./use-draft";

const GRAPHS = { label: "Graphs", href: "/graphs" };
const TABS = [
  { value: "editor", label: "Editor" },
  { value: "history", label: "History" },
] as const;

export function GraphPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const query = useGraph(id);
  const [{ tab }, change] = useUrlState({ tab: "editor" });
  const [draft] = useDraft(id);
  useLeavingNotice(id);
  const graph = query.data;
  const canEdit = useCan("agent.write") && graph?.agent_id === null;

  const actions = graph && (
    <>
      {canEdit && <RenameGraph graph={graph} />}
      {canEdit && <DeleteGraph graph={graph} />}
      {canEdit && <SaveButtons graph={graph} />}
      {graph.agent_id && (
        <LinkButton href={hrefOfGraph(graph)} icon={Bot}>
          Open in its agent
        </LinkButton>
      )}
    </>
  );

  return (
    <>
      <PageHeader title={graph?.name ?? "Graph"} parent={GRAPHS} actions={actions}>
        {graph && <Badge>Version {draft?.base ?? graph.latest_version}</Badge>}
        {draft && <UnsavedBadge />}
      </PageHeader>
      <Loaded query={query}>
        {(loaded) => (
          <Tabs
            label="About this graph"
            tabs={TABS}
            value={tab === "history" ? "history" : "editor"}
            onChange={(next) => change({ tab: next })}
            listClassName="px-2"
          >
            {tab === "history" ? (
              <GraphHistory graph={loaded} canEdit={canEdit} />
            ) : (
              <Editor key={id} graph={loaded} canEdit={canEdit} />
            )}
          </Tabs>
        )}
      </Loaded>
    </>
  );
}

function Editor({ graph: { id, latest_version }, canEdit }: { graph: Graph; canEdit: boolean }): ReactNode {
  const [draft, setDraft] = useDraft(id);
  const query = useQuery({
    ...graphVersionQuery(id, draft?.base ?? latest_version),
    placeholderData: keepPreviousData,
  });
  return (
    <Loaded query={query}>
      {({ content, version }) => (
        <GraphEditor
          value={draft?.text ?? content}
          onChange={(text) => setDraft(text === content ? undefined : { text, base: version })}
          readOnly={!canEdit}
        />
      )}
    </Loaded>
  );
}
