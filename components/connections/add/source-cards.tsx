import type { ReactNode } from "react";
import { DocumentCard } from "./document-card";
import { PackageCard } from "./package-card";
import { useAgentPackages, useSyncState } from "./queries";

interface SourceProps {
  agentId: string;
  name: string;
}

/** Shows only for a connection that comes from a document. */
export function SyncCard({ agentId, name }: SourceProps): ReactNode {
  const state = useSyncState(agentId, name).data;
  return state?.from_document && <DocumentCard agentId={agentId} name={name} state={state} />;
}

/** Shows only for a connection that comes from a package. */
export function PackageFilesCard({ agentId, name }: SourceProps): ReactNode {
  const packaged = useAgentPackages(agentId).data;
  const files = packaged?.files.filter(({ path }) => path.startsWith(`connections/${name}/`)) ?? [];
  const used = packaged?.packages.find((other) => other.name === files[0]?.package);
  return packaged && used && <PackageCard agentId={agentId} version={packaged.version} used={used} files={files} />;
}
