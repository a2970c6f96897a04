import clsx from "clsx";
import { Plus } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageBody } from "@/components/ui/page";
import { CompareCard } from "../diff/compare-card";
import { SetDialog } from "../form/set-dialog";
import { EDGE, RELEASE, setNamed, type Service, type VersionSet } from "../service";
import { DIFFERENT } from "./aspect-row";
import { anyDiffers } from "./aspects";
import { Notices } from "./notices";
import { SetsTable } from "./sets-table";

export function SetsTab({ service, onPromote }: { service: Service; onPromote: (name: string) => void }): ReactNode {
  const [editing, setEditing] = useState<{ source: VersionSet; isNew: boolean } | null>(null);
  const canWrite = useCan("service.write");
  const edge = setNamed(service, EDGE);
  const release = setNamed(service, RELEASE);

  const description = (
    <>
      Of the agent{" "}
      <Link href={`/agents/${service.agent_id}`} className="link">
        {service.agent_name}
      </Link>
    </>
  );
  const actions = (
    <>
      {release && anyDiffers(service.version_sets, release) && (
        <span className={clsx(DIFFERENT, "rounded-sm py-0.5 pr-1.5 pl-2 text-xs text-muted max-sm:hidden")}>
          Differs from release
        </span>
      )}
      {canWrite && edge && (
        <Button size="sm" icon={Plus} onClick={() => setEditing({ source: edge, isNew: true })}>
          New set
        </Button>
      )}
    </>
  );

  return (
    <PageBody>
      <Notices service={service} />
      <Card flush title="Version sets" description={description} actions={actions}>
        <SetsTable
          service={service}
          onPromote={onPromote}
          onEdit={(source) => setEditing({ source, isNew: false })}
          onCopy={(source) => setEditing({ source, isNew: true })}
        />
      </Card>
      <CompareCard service={service} />
      {editing && <SetDialog service={service} {...editing} onClose={() => setEditing(null)} />}
    </PageBody>
  );
}
