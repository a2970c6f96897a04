import { Package } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/format";
import { connectionUrl } from "../queries";
import { useAgentPackages } from "./queries";

/** What an agent has besides its own files, for the foot of their list. */
export function PackagedFiles({ agentId, version }: { agentId: string; version?: number }): ReactNode {
  const { packages = [], files = [] } = useAgentPackages(agentId, version).data ?? {};
  if (packages.length === 0) return null;
  return (
    <nav aria-label="From packages" className="shrink-0 border-t p-1.5 max-md:hidden">
      <p className="px-2 py-1 text-xs text-faint">From packages</p>
      {packages.map(({ name }) => {
        const own = files.filter((file) => file.package === name);
        const overridden = own.filter((file) => file.overridden).length;
        return (
          <Link
            key={name}
            href={connectionUrl({ agent_id: agentId, name })}
            className="flex h-7 items-center gap-2 rounded-md px-2 text-muted hover:bg-hover/60"
          >
            <Package className="size-3.5 shrink-0 text-faint" />
            <span className="flex-1 truncate">{name}</span>
            <span className="text-xs text-faint">
              {overridden > 0 ? `${overridden} of ${own.length} overridden` : formatCount(own.length, "file")}
            </span>
          </Link>
        );
      })}
    </nav>
  );
}
