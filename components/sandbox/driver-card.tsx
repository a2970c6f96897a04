import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { Check, Minus } from "lucide-react";
import type { ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Badge, type Tone } from "@/components/ui/badge";
import { Banner } from "@/components/ui/banner";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/states";

type Status = Schemas["SandboxStatus"];
type Abilities = Status["abilities"];

const DRIVERS: Record<Status["driver"], { name: string; tone: Tone }> = {
  bubblewrap: { name: "Bubblewrap", tone: "success" },
  container: { name: "Container", tone: "success" },
  emulated: { name: "Emulated shell", tone: "warning" },
};

const ABILITIES: [keyof Abilities, string][] = [
  ["shell", "Shell"],
  ["terminal", "Terminal"],
  ["network", "Network"],
  ["node", "Node"],
  ["python", "Python"],
  ["git", "Git"],
];

export function useSandboxDriver(image?: string): UseQueryResult<Status> {
  return useQuery({
    queryKey: ["sandbox-driver", image],
    queryFn: () => dataOf(api.GET("/sandbox", { params: { query: { image } } })),
  });
}

/** What confines code on this server, and what code can do there. With `image`, for an agent that asks for one. */
export function DriverCard({ image }: { image?: string | null }): ReactNode {
  const status = useSandboxDriver(image ?? undefined);
  const driver = status.data && DRIVERS[status.data.driver];
  const badge = driver && (
    <Badge dot tone={driver.tone}>
      {driver.name}
    </Badge>
  );

  return (
    <Card flush title="Sandbox driver" description={status.data?.summary} actions={badge}>
      <Loaded query={status}>
        {({ abilities, notice, max_memory_mb, max_disk_mb }) => (
          <div className="@container">
            {notice && (
              <Banner tone="warning" className="mx-4 mt-4">
                {notice}
              </Banner>
            )}
            <ul className="grid gap-x-6 gap-y-3 p-4 @xs:grid-cols-2 @xl:grid-cols-3">
              {ABILITIES.map(([key, name]) => (
                <Ability key={key} name={name} {...abilities[key]} />
              ))}
            </ul>
            <p className="border-t px-4 py-2 text-xs text-faint">
              A sandbox may ask for up to {sizeOf(max_memory_mb)} of memory and {sizeOf(max_disk_mb)} of disk.
            </p>
          </div>
        )}
      </Loaded>
    </Card>
  );
}

function Ability({ name, available, detail }: { name: string } & Abilities["shell"]): ReactNode {
  return (
    <li className="flex min-w-0 gap-2">
      {available ? (
        <Check role="img" aria-label="Available" className="mt-0.5 size-4 shrink-0 text-success" />
      ) : (
        <Minus role="img" aria-label="Not available" className="mt-0.5 size-4 shrink-0 text-faint" />
      )}
      <div className="min-w-0">
        <p className={available ? "font-medium" : "font-medium text-muted"}>{name}</p>
        <p className="text-xs wrap-anywhere text-muted">{detail}</p>
      </div>
    </li>
  );
}

function sizeOf(megabytes: number): string {
  return megabytes % 1024 === 0 ? `${megabytes / 1024} GB` : `${megabytes} MB`;
}
