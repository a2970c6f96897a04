"use client";

import { useQuery } from "@tanstack/react-query";
import { Database, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { allPages } from "@/components/api/all-pages";
import { api } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CodeBlock } from "@/components/ui/code-block";
import { EmptyState, Loaded } from "@/components/ui/states";
import { QUERY_STARTER } from "@/lib/agents/queries/starter";
import { DatabaseDialog } from "./database-dialog";
import { DatabaseRow } from "./database-row";

export function DatabaseSettings(): ReactNode {
  const canManage = useCan("secret.manage");
  const [isConnecting, setConnecting] = useState(false);
  const query = useQuery({
    queryKey: ["databases"],
    queryFn: () => allPages((page) => api.GET("/databases", { params: { query: page } })),
  });
  const names = query.data?.map(({ name }) => name) ?? [];

  const connect = canManage && (
    <Button variant="primary" icon={Plus} onClick={() => setConnecting(true)}>
      Connect a database
    </Button>
  );
  const empty = (
    <EmptyState icon={Database} title="Let agents read your data" action={connect}>
      Connect Postgres or MySQL. An agent runs only the queries that you save, never SQL of its own.
      {!canManage && " An admin can connect one."}
    </EmptyState>
  );

  return (
    <>
      <Card flush title="Databases" actions={names.length > 0 && connect}>
        <Loaded query={query}>
          {(databases) =>
            databases.length === 0 ? (
              empty
            ) : (
              <ul className="divide-y">
                {databases.map((database) => (
                  <DatabaseRow key={database.name} database={database} />
                ))}
              </ul>
            )
          }
        </Loaded>
        {isConnecting && <DatabaseDialog takenNames={names} onClose={() => setConnecting(false)} />}
      </Card>
      <Card
        title="Use one"
        description="Save this in an agent as queries/my_orders.sql, and it has the tool my_orders."
      >
        <CodeBlock code={QUERY_STARTER.replace("shop", names[0] ?? "shop").trim()} />
      </Card>
    </>
  );
}
