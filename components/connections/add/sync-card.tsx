import type { ReactNode } from "react";
import { DocumentCard } from "./document-card";
import { PackageCard } from "./package-card";
import { useAgentPackages, useSyncState } from "./queries";

/** Where a connection's files come from: a package, or a document. It shows nothing for one written by hand. */
export function SyncCard({ agentId, name }: { agentId: string; name: string }): ReactNode {
  const state = useSyncState(agentId, name).data;
  const packaged = useAgentPackages(agentId).data;
  const files = packaged?.files.filter(({ path }) => path.startsWith(`connections/${name}/`)) ?? [];
  const used = packaged?.packages.find((other) => other.name === files[0]?.package);
  return (
    <>
      {packaged && used && <PackageCard agentId={agentId} version={packaged.version} used={used} files={files} />}
      {state?.from_document && <DocumentCard agentId={agentId} name={name} state={state} />}
    </>
  );
}
