import type { ReactNode } from "react";
import { TIERS } from "@/components/connections/labels";
import { endpointKey, useConnection, useConnections, type Endpoint } from "@/components/connections/queries";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { Loaded } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/use-url-state";
import { ArgumentsCard, type ArgumentsCardProps } from "./arguments-card";
import { requestForm } from "./request-form";

const OTHER = "other";

type RequestArgumentsProps = Pick<ArgumentsCardProps, "onSubmit" | "footer"> & { agentId: string };

/** The schema of `request` fits every endpoint and so says little. Choosing one gives it that endpoint's own fields. */
export function RequestArguments(props: RequestArgumentsProps): ReactNode {
  const [view] = useUrlState({ connection: "" });
  return (
    <Loaded query={useConnections(props.agentId)}>
      {(connections) => {
        const names = connections.flatMap(({ name, kind }) => (kind === "mcp" ? [] : name));
        const name = names.includes(view.connection) ? view.connection : (names[0] ?? "");
        return <EndpointArguments {...props} names={names} name={name} />;
      }}
    </Loaded>
  );
}

function EndpointArguments(props: RequestArgumentsProps & { names: string[]; name: string }): ReactNode {
  const { agentId, names, name, onSubmit, footer } = props;
  const [view, change] = useUrlState({ connection: "", endpoint: "" });
  const { data: connection, error } = useConnection(agentId, name);
  const endpoints = connection?.endpoints ?? [];
  const chosen = view.endpoint ? endpoints.find((one) => endpointKey(one) === view.endpoint) : endpoints[0];
  const key = chosen ? endpointKey(chosen) : OTHER;
  const { schema, fixed } = requestForm(chosen, connection);
  const options = endpoints.map((endpoint) => ({ value: endpointKey(endpoint), label: endpointKey(endpoint) }));

  const header = (
    <div className="grid grid-cols-[minmax(0,1fr)_minmax(0,2fr)] gap-3 border-b p-4">
      <Field label="Connection">
        <Select
          options={names.map((value) => ({ value, label: value }))}
          value={name}
          onChange={(next) => change({ connection: next, endpoint: "" })}
        />
      </Field>
      <Field label="Operation" hint={chosen && aboutEndpoint(chosen)} error={error?.message}>
        <Select
          options={[...options, { value: OTHER, label: "Another…" }]}
          value={key}
          onChange={(endpoint) => change({ connection: name, endpoint })}
        />
      </Field>
    </div>
  );

  return (
    <ArgumentsCard
      schema={schema}
      edition={`${name} ${connection?.kind} ${key}`}
      header={header}
      footer={footer}
      onSubmit={(values) => onSubmit({ connection: name, ...fixed, ...values })}
    />
  );
}

function aboutEndpoint({ summary, tier }: Endpoint): string {
  return [summary.replace(/\.$/, ""), tier !== "allow" && TIERS[tier].label].filter(Boolean).join(" · ");
}
