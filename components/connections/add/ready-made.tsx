import {
  BookOpen,
  CreditCard,
  GitPullRequest,
  MessagesSquare,
  Newspaper,
  Package,
  type LucideIcon,
} from "lucide-react";
import { RadioGroup } from "radix-ui";
import { useState, type ReactNode } from "react";
import { api, type Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Code } from "@/components/ui/code-block";
import { Form } from "@/components/ui/form";
import { Loaded } from "@/components/ui/states";
import { useAgentPackages, usePackages, type WayProps } from "./queries";

const ICONS: Record<string, LucideIcon | undefined> = {
  github: GitPullRequest,
  slack: MessagesSquare,
  stripe: CreditCard,
  hackernews: Newspaper,
  wikipedia: BookOpen,
};

export function ReadyMade({ agentId, onAdded, children }: WayProps): ReactNode {
  const query = usePackages();
  const listed = useAgentPackages(agentId).data?.packages.map(({ name }) => name) ?? [];
  const [name, setName] = useState("");
  const chosen = query.data?.find((other) => other.name === name && !listed.includes(name));

  async function connect(): Promise<void> {
    if (!chosen) throw new Error("Choose a connection first.");
    await api.PUT("/agents/{id}/packages/{package}", { params: { path: { id: agentId, package: chosen.name } } });
    await onAdded(chosen.name);
  }

  return (
    <Loaded query={query}>
      {(packages) => (
        <Form submitLabel={chosen ? `Connect ${chosen.title}` : "Connect"} align="end" onSubmit={connect}>
          <RadioGroup.Root
            aria-label="Package"
            value={name}
            onValueChange={setName}
            className="grid gap-2 sm:grid-cols-2"
          >
            {packages.map((offer) => (
              <Offer key={offer.name} offer={offer} isConnected={listed.includes(offer.name)} />
            ))}
          </RadioGroup.Root>
          {chosen?.setup && (
            <p className="text-muted">
              {chosen.setup} On the next page, save it as <Code>{chosen.secrets.join(", ")}</Code>.
            </p>
          )}
          {children}
        </Form>
      )}
    </Loaded>
  );
}

function Offer({ offer, isConnected }: { offer: Schemas["Package"]; isConnected: boolean }): ReactNode {
  const Icon = ICONS[offer.name] ?? Package;
  return (
    <RadioGroup.Item
      value={offer.name}
      disabled={isConnected}
      className="flex items-start gap-3 rounded-lg border border-line-strong p-3 text-left enabled:hover:bg-sunken disabled:border-dashed aria-checked:border-accent aria-checked:bg-accent/5 aria-checked:ring-1 aria-checked:ring-accent"
    >
      <span className="grid size-8 shrink-0 place-items-center rounded-lg border bg-sunken text-muted">
        <Icon className="size-4" />
      </span>
      <span className="flex min-w-0 flex-col gap-0.5">
        <span className="flex items-center gap-2 font-medium">
          {offer.title}
          {isConnected ? (
            <Badge tone="success">Connected</Badge>
          ) : (
            offer.secrets.length === 0 && <Badge>Needs no key</Badge>
          )}
        </span>
        <span className="text-xs text-muted">{offer.description}</span>
      </span>
    </RadioGroup.Item>
  );
}
