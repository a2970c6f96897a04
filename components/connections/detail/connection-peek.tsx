import type { ReactNode } from "react";
import { Loaded } from "@/components/ui/states";
import { ProbeButton } from "../probe-button";
import { useConnection, type Connection } from "../queries";
import { Endpoints } from "./endpoints";
import { ruleParts } from "./rules";
import { ConnectionFacts, ProbeFinding } from "./standing";

const MOST_ENDPOINTS = 8;
const HEADING = "text-xs font-medium text-faint";

export function ConnectionPeek({ connection }: { connection: Connection }): ReactNode {
  const query = useConnection(connection.agent_id, connection.name);
  return (
    <div className="divide-y">
      <div className="flex items-start justify-between gap-3 p-4">
        <ProbeFinding probe={connection.probe} />
        <ProbeButton connection={connection} />
      </div>
      <div className="p-4">
        <ConnectionFacts connection={connection} />
      </div>
      <Loaded query={query}>
        {(detail) => (
          <>
            {ruleParts(detail).map(({ title, content }) => (
              <section key={title} className="space-y-2 p-4">
                <h3 className={HEADING}>{title}</h3>
                {content}
              </section>
            ))}
            <section>
              <div className="px-4 pt-4">
                <h3 className={HEADING}>{detail.kind === "mcp" ? "Rules for its tools" : "Endpoints"}</h3>
              </div>
              <Endpoints connection={detail} endpoints={detail.endpoints} most={MOST_ENDPOINTS} />
            </section>
          </>
        )}
      </Loaded>
    </div>
  );
}
