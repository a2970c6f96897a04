import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { Banner } from "@/components/ui/banner";
import { LinkButton } from "@/components/ui/button";
import { formatCount } from "@/components/ui/format";
import { connectionUrl } from "../queries";

/** The connections whose documents have moved on without them, or can no longer be read. */
export function DriftNotices(): ReactNode {
  const query = useQuery({ queryKey: ["connections", "drift"], queryFn: () => dataOf(api.GET("/connection-drift")) });
  const notices = query.data?.data.filter(({ status }) => status !== "synced") ?? [];
  if (notices.length === 0) return null;
  return (
    <div className="max-h-48 shrink-0 space-y-2 overflow-y-auto border-b px-4 py-3">
      {notices.map(({ agent_id, agent_name, connection: name, drift, error }) => {
        const href = connectionUrl({ agent_id, name });
        const action = (
          <LinkButton href={href} size="sm">
            Review
          </LinkButton>
        );
        return (
          <Banner key={href} tone="warning" action={action}>
            The document of <span className="font-medium">{name}</span> in {agent_name}{" "}
            {error ? "could not be read." : `has ${formatCount(drift.length, "change")} that the agent lacks.`}
          </Banner>
        );
      })}
    </div>
  );
}
