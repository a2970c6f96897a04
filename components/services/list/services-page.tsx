"use client";

import { Bot, Rocket, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { useAllServices } from "@/components/agents/queries";
import { Button, LinkButton } from "@/components/ui/button";
import { Code } from "@/components/ui/code-block";
import { Fact, Facts } from "@/components/ui/facts";
import { PageHeader, Toolbar } from "@/components/ui/page";
import { SearchInput } from "@/components/ui/search-input";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import { EmptyState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table/data-table";
import { wholeList } from "@/components/ui/table/use-paged-list";
import { useUrlState } from "@/components/ui/use-url-state";
import { hasAllWords } from "@/components/ui/word-match";
import { Findings } from "../findings";
import type { Service } from "../service";
import { summaryOf } from "../sets/aspects";
import { COLUMNS } from "./columns";
import { NewServiceButton } from "./new-service";

const NO_FILTERS = { q: "", tag: "", show: "all" };

const VIEWS = [
  { value: "all", label: "All" },
  { value: "issues", label: "With issues" },
];

export function ServicesPage(): ReactNode {
  const [filters, change] = useUrlState(NO_FILTERS);
  const query = useAllServices();
  const services = query.data;
  const rows = services?.filter((service) => matches(service, filters));
  const tags = [...new Set(services?.flatMap((service) => service.tags))].sort();

  const empty = services?.length ? (
    <EmptyState
      icon={SearchX}
      title="No service matches"
      action={<Button onClick={() => change(NO_FILTERS)}>Clear filters</Button>}
    />
  ) : (
    <NoServices />
  );

  return (
    <>
      <PageHeader title="Services" actions={<NewServiceButton />} />
      <Toolbar>
        <SearchInput label="Search services" value={filters.q} onChange={(q) => change({ q })} className="w-56" />
        <Select
          aria-label="Tag"
          options={[{ value: "", label: "Any tag" }, ...tags.map((tag) => ({ value: tag, label: tag }))]}
          value={filters.tag}
          onChange={(tag) => change({ tag })}
        />
        <Segmented label="Health" options={VIEWS} value={filters.show} onChange={(show) => change({ show })} />
      </Toolbar>
      <DataTable
        label="Services"
        list={wholeList(query, rows)}
        columns={COLUMNS}
        rowId={({ id }) => id}
        href={({ id }) => `/services/${id}`}
        peek={{ title: ({ name }) => name, content: (service) => <ServicePeek service={service} /> }}
        empty={empty}
      />
    </>
  );
}

function matches(
  { name, agent_name, description, tags, health }: Service,
  { q, tag, show }: typeof NO_FILTERS,
): boolean {
  if (tag && !tags.includes(tag)) return false;
  if (show === "issues" && health.status === "ok") return false;
  return hasAllWords(`${name} ${agent_name} ${description}`, q);
}

function ServicePeek({ service }: { service: Service }): ReactNode {
  return (
    <div className="space-y-4 p-4">
      {service.description && <p className="text-muted">{service.description}</p>}
      <Facts>
        <Fact label="Agent">{service.agent_name}</Fact>
        {service.version_sets.map((set) => (
          <Fact key={set.name} label={<Code>{set.name}</Code>}>
            <span className="block first-letter:uppercase">{summaryOf(set)}</span>
          </Fact>
        ))}
      </Facts>
      <Findings label="Health" findings={service.health.issues} />
    </div>
  );
}

function NoServices(): ReactNode {
  const action = (
    <LinkButton variant="primary" icon={Bot} href="/agents">
      Go to agents
    </LinkButton>
  );
  return (
    <EmptyState icon={Rocket} title="No services yet" action={action}>
      A service is what clients talk to. Every new agent comes with one.
    </EmptyState>
  );
}
