import clsx from "clsx";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount } from "@/components/ui/format";
import { JsonView } from "@/components/ui/json-view";
import { GROUP_OF, GROUPS, type Group, type Preview } from "./groups";

export function PromptParts({ preview: { system, parts, tools } }: { preview: Preview }): ReactNode {
  return (
    <div className="min-w-0 space-y-5">
      <Card
        flush
        title="System message"
        description="Exactly what the model gets on a first turn, before any behavior fires."
        actions={<CopyButton text={system} label="Copy" showLabel />}
      >
        <div className="divide-y">
          {parts.map(({ kind, name, text, tokens }) => (
            <Disclosure
              key={`${kind} ${name}`}
              defaultOpen
              className="p-1"
              summary={
                <Heading
                  group={GROUP_OF[kind]}
                  name={kind === "tool" ? `Guidance for ${name}` : name}
                  tokens={tokens}
                />
              }
            >
              <pre className="rounded-md bg-sunken p-3 font-mono text-xs leading-5 wrap-anywhere whitespace-pre-wrap">
                {text}
              </pre>
            </Disclosure>
          ))}
          {parts.length === 0 && <p className="p-4 text-muted">It is empty. Write the instructions in prompt.md.</p>}
        </div>
      </Card>
      <Card flush title="Tools">
        <div className="divide-y">
          {tools.map(({ tokens, runs_on, ...tool }) => (
            <Disclosure
              key={tool.name}
              className="p-1"
              summary={
                <Heading group="Tools" name={tool.name} tokens={tokens}>
                  <Badge>{runs_on === "server" ? "Runs on the server" : "Runs in your app"}</Badge>
                </Heading>
              }
            >
              <JsonView value={tool} />
            </Disclosure>
          ))}
          {tools.length === 0 && <p className="p-4 text-muted">The model is offered none here.</p>}
        </div>
      </Card>
    </div>
  );
}

function Heading({
  group,
  name,
  tokens,
  children,
}: {
  group: Group;
  name: string;
  tokens: number;
  children?: ReactNode;
}): ReactNode {
  return (
    <>
      <span className={clsx("size-2 shrink-0 rounded-xs", GROUPS[group])} />
      <span className="truncate font-medium">{name}</span>
      {children}
      <span className="ml-auto text-xs whitespace-nowrap text-faint tabular-nums">{formatCount(tokens, "token")}</span>
    </>
  );
}
