import type { Db } from "@/lib/platform/db/workspace";
import { jobQueue } from "@/lib/platform/jobs/job";
import { isApi, type ApiConnection, type Connection } from "./connection";

export interface WatchedAgent {
  workspaceId: string;
  agentId: string;
}

export const documentWatchQueue = jobQueue<WatchedAgent>("document_watch");

/** The connections whose documents the server reads by itself. */
export function followedIn(connections: Connection[]): ApiConnection[] {
  return connections.filter(isApi).filter(({ spec: { specUrl, sync } }) => {
    return specUrl && sync && sync.frequency !== "manual" && (sync.auto || sync.notify_drift);
  });
}

/** Called with each save, in its transaction. */
export async function watchDocuments(db: Db, agent: WatchedAgent, connections: Connection[]): Promise<void> {
  if (followedIn(connections).length > 0) await documentWatchQueue.enqueue(agent, { db, key: agent.agentId });
}
