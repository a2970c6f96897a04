import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { Field } from "@/components/ui/field";
import { Select, type Option } from "@/components/ui/select";
import { useGraphChoices } from "../queries";
import { EDGE, setNamed, type Service, type VersionSet } from "../service";
import { fromChoice, LATEST, toChoice, versionsUpTo } from "./version-options";

interface PinProps<Value> {
  service: Service;
  value: Value;
  onChange: (value: Value) => void;
}

export function AgentPin({ service, value, onChange }: PinProps<number | null>): ReactNode {
  const params = { path: { id: service.agent_id }, query: { limit: 100 } };
  const recent = useQuery({
    queryKey: ["agents", service.agent_id, "recent-versions"],
    queryFn: () => dataOf(api.GET("/agents/{id}/versions", { params })),
  });
  const summaries = new Map(recent.data?.data.map(({ version, summary }) => [String(version), `: ${summary}`]));
  const latest = setNamed(service, EDGE)?.serving_version ?? 1;

  const options: Option[] = [
    { value: LATEST, label: "Follow the latest" },
    ...(value && value > latest ? [{ value: String(value), label: `Version ${value} (missing)` }] : []),
    ...versionsUpTo(latest).map((option) => ({ ...option, label: option.label + (summaries.get(option.value) ?? "") })),
  ];
  return (
    <Field label="Agent">
      <Select options={options} value={toChoice(value)} onChange={(choice) => onChange(fromChoice(choice))} />
    </Field>
  );
}

const KEEP = "keep";

/** `value` is undefined while the source's pin is kept, which may count in a graph that the service no longer uses. */
export function GraphPin(props: PinProps<number | null | undefined> & { source: VersionSet }): ReactNode {
  const { service, source, value, onChange } = props;
  const graph = useGraphChoices().data?.find(({ id, agent_id }) =>
    service.graph_id ? id === service.graph_id : agent_id === service.agent_id,
  );
  const isMissing = source.missing.includes("graph");
  const isUnlisted = Boolean(source.graph_version) && (isMissing || source.graph_id !== service.graph_id);
  const keptLabel = `Version ${source.graph_version} ${isMissing ? "(missing)" : `of ${source.serving_graph?.name}`}`;
  const kept = isUnlisted ? KEEP : toChoice(source.graph_version);

  const options: Option[] = [
    { value: LATEST, label: service.graph_id ? "Follow the latest" : "As in the agent's version" },
    { value: "0", label: "No graph" },
    ...(isUnlisted ? [{ value: KEEP, label: keptLabel }] : []),
    ...versionsUpTo(graph?.latest_version ?? 0),
  ];
  return (
    <Field label={service.graph_name ? `Graph (${service.graph_name})` : "Graph"}>
      <Select
        options={options}
        value={value === undefined ? kept : toChoice(value)}
        onChange={(choice) => onChange(choice === KEEP ? undefined : fromChoice(choice))}
      />
    </Field>
  );
}
