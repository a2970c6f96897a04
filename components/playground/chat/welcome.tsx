import { ArrowUp, Bot } from "lucide-react";
import type { ReactNode } from "react";
import { useAgent } from "@/components/agents/queries";
import { Loaded } from "@/components/ui/states";
import type { Send } from "../transports/transport";

export function Welcome({ agent, onSend }: { agent: { id: string; version?: number }; onSend: Send }): ReactNode {
  return (
    <div className="flex min-h-0 flex-1 flex-col overflow-y-auto">
      <Loaded query={useAgent(agent.id, agent.version)}>
        {({ name, description, starters, requires_scope }) => (
          <div className="m-auto flex w-full max-w-xl flex-col items-center p-4 text-center">
            <span className="mb-3 grid size-10 place-items-center rounded-xl bg-accent/10 text-accent">
              <Bot className="size-5" />
            </span>
            <h2 className="text-lg font-semibold tracking-tight wrap-anywhere">{name}</h2>
            <p className="mt-1 text-muted">{description || "Send a message to begin."}</p>
            {requires_scope && <p className="mt-1 text-warning">This agent needs a scope. Enter one above.</p>}
            <div className="mt-5 grid w-full gap-2 sm:grid-cols-2">
              {starters.map((message, index) => (
                <button
                  key={index}
                  type="button"
                  onClick={() => onSend({ message })}
                  className="group flex items-center justify-between gap-2 rounded-lg border bg-raised px-3 py-2 text-left shadow-control hover:border-accent/50"
                >
                  {message}
                  <ArrowUp className="size-3.5 shrink-0 text-faint group-hover:text-accent" />
                </button>
              ))}
            </div>
          </div>
        )}
      </Loaded>
    </div>
  );
}
