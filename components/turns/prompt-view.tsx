import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { modelName } from "@/components/models/model-name";
import { CodeBlock } from "@/components/ui/code-block";
import { CopyButton } from "@/components/ui/copy-button";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount } from "@/components/ui/format";
import { JsonView } from "@/components/ui/json-view";
import { Select } from "@/components/ui/select";
import { Loaded } from "@/components/ui/states";
import { mainCallOf, sideLabel } from "./side-work";
import type { EventOf } from "./use-turns";

interface PromptViewProps {
  conversationId: string;
  calls: EventOf<"model.called">[];
}

export function PromptView({ conversationId, calls }: PromptViewProps): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const seq = chosen ? Number(chosen) : mainCallOf(calls)?.seq;
  if (seq === undefined) return <p className="text-muted">No call to a model has finished in this turn.</p>;

  const options = calls.map((call, index) => ({
    value: String(call.seq),
    label: `Call ${index + 1} of ${calls.length}: ${call.side ? `${sideLabel(call.side)} (side work)` : modelName(call)}`,
  }));
  return (
    <>
      {(calls.length > 1 || calls[0]?.side) && (
        <Select aria-label="Model call" options={options} value={String(seq)} onChange={setChosen} />
      )}
      <StoredPrompt id={conversationId} seq={seq} />
    </>
  );
}

function StoredPrompt(path: { id: string; seq: number }): ReactNode {
  const query = useQuery({
    queryKey: ["prompt", path],
    queryFn: () => dataOf(api.GET("/conversations/{id}/prompts/{seq}", { params: { path } })),
    staleTime: Infinity,
  });
  return <Loaded query={query}>{(prompt) => <PromptParts prompt={prompt} />}</Loaded>;
}

function PromptParts({ prompt }: { prompt: Schemas["Prompt"] }): ReactNode {
  const { system, messages, tools } = prompt;
  return (
    <>
      <div className="-my-1 flex items-center justify-between text-xs text-faint">
        Exactly what the model was given.
        <CopyButton text={JSON.stringify(prompt, null, 2)} label="Copy as JSON" showLabel />
      </div>
      {tools.length > 0 && (
        <Disclosure
          summary={<span className="text-xs font-medium">{formatCount(tools.length, "tool")}</span>}
          className="rounded-lg border bg-surface"
        >
          {tools.map(({ name, ...definition }) => (
            <JsonView key={name} title={name} value={definition} />
          ))}
        </Disclosure>
      )}
      <CodeBlock title="system" code={system} />
      {messages.map(({ role, name, content, tool_calls }, index) => (
        <div key={index} className="space-y-2">
          {content && <CodeBlock title={name ? `${role}: ${name}` : role} code={content} />}
          {tool_calls?.map((call) => (
            <JsonView key={call.id} title={`${role} calls ${call.name}`} value={call.arguments} />
          ))}
        </div>
      ))}
    </>
  );
}
