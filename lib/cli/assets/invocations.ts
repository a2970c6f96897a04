import type { Invocation } from "@/lib/runtime/behaviors/schema";
import { find } from "../api/find";
import type { Session } from "../environments/connect";
import { bold, dim, excerpt, localTime, NONE } from "../terminal/text";

export async function listInvocations({ api, out }: Session, nameOrId: string, { limit }: { limit: number }) {
  const { id, name } = await find(api, "behavior", nameOrId);
  const invocations = await api.list<Invocation>(`/behaviors/${id}/invocations`, {}, limit);

  out.json({ id, name, invocations });
  if (invocations.length === 0) return out.line(bold(name), " has not fired yet.");
  out.line("When ", bold(name), " fired, newest first\n");
  const rows = invocations.map((invocation) => [
    localTime(invocation.at),
    invocation.service_name ?? NONE,
    invocation.version_set,
    invocation.version,
    invocation.score.toFixed(2),
    excerpt(invocation.message, 40),
    dim(invocation.conversation_id),
  ]);
  out.table(["Time", "Service", "Set", "Version", "Score", "Message", "Conversation"], rows);
}
