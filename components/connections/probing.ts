import { useQueryClient } from "@tanstack/react-query";
import { toast } from "sonner";
import { create } from "zustand";
import { api, dataOf, type Schemas } from "@/components/api/client";
import type { Subject } from "@/components/tools/subject-fields";
import { connectionUrl, type Connection, type ConnectionDetail } from "./queries";

/** A browser opens six connections to a server, and the rest of the page needs some. */
const AT_ONCE = 4;

/** The connections that are being probed, or wait for their turn, by their page's address. */
const useUnderWay = create<Record<string, boolean>>(() => ({}));

export function useIsProbing(connections: Connection[]): boolean {
  return useUnderWay((underWay) => connections.some((connection) => underWay[connectionUrl(connection)]));
}

interface Probing {
  /** Throws if the probe could not be made. One that finds a fault has been made. */
  probe: (connection: Connection, subject?: Subject) => Promise<void>;
  probeEach: (connections: Connection[]) => Promise<void>;
}

export function useProbing(): Probing {
  const queryClient = useQueryClient();
  const mark = (connection: Connection, isOn: boolean) => useUnderWay.setState({ [connectionUrl(connection)]: isOn });

  function keep(probed: Connection, probe: Schemas["Probe"]): void {
    const withProbe = <Shown extends Connection>(shown: Shown): Shown =>
      connectionUrl(shown) === connectionUrl(probed) ? { ...shown, probe } : shown;
    queryClient.setQueriesData<Connection[]>({ queryKey: ["connections", "all"] }, (list) => list?.map(withProbe));
    const detailKey = ["connections", "detail", probed.agent_id, probed.name];
    queryClient.setQueryData<ConnectionDetail>(detailKey, (detail) => detail && withProbe(detail));
    // A server that has come back offers its tools again.
    if (probed.kind === "mcp") void queryClient.invalidateQueries({ queryKey: ["connections", "tools"] });
  }

  async function probe(connection: Connection, body: Subject = {}): Promise<void> {
    const params = { path: { id: connection.agent_id, name: connection.name } };
    mark(connection, true);
    try {
      keep(connection, await dataOf(api.POST("/agents/{id}/connections/{name}/probe", { params, body })));
    } finally {
      mark(connection, false);
    }
  }

  async function probeEach(connections: Connection[]): Promise<void> {
    for (const connection of connections) mark(connection, true);
    const queue = connections.values();
    async function work(): Promise<void> {
      for (const connection of queue) {
        await probe(connection).catch(({ message }: Error) => toast.error(`${connection.name}: ${message}`));
      }
    }
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  }

  return { probe, probeEach };
}

/** Probed for nobody, it could only say that a scope or a context is missing. */
export function needsSubject(connection: Connection): boolean {
  return needsScope(connection) || connection.required_context.length > 0;
}

export function needsScope({ secrets }: Connection): boolean {
  return secrets.some(({ owner }) => owner === "scope");
}
