import type { Actor } from "@/lib/access/actor";
import { readLog } from "@/lib/runtime/conversations/read";
import type { Timeline } from "./schema";
import { timelineOf } from "./timeline";

export async function getTimeline(actor: Actor, conversationId: string): Promise<Timeline> {
  const { conversation, events } = await readLog(actor, conversationId);
  const recordingSeconds = conversation.has_recording ? conversation.duration_seconds : undefined;
  return timelineOf({ startedAt: new Date(conversation.started_at), events, recordingSeconds });
}
