import { cleanText, startOf } from "@/lib/platform/clean";
import { findingOf } from "../connections/health/classify";
import type { Finding } from "../connections/health/schema";
import { openLink } from "./link";
import type { DatabaseProbe } from "./schema";
import type { Target } from "./session";

const LONGEST_MESSAGE = 1000;

/** Signs in on a new connection, and leaves again. */
export async function probe(target: Target): Promise<DatabaseProbe> {
  const started = Date.now();
  const { status, message } = await signIn(target).catch(findingOf);
  return {
    status,
    message: cleanText(startOf(message, LONGEST_MESSAGE)),
    duration_ms: Date.now() - started,
    probed_at: new Date().toISOString(),
  };
}

async function signIn(target: Target): Promise<Finding> {
  const { session, socket } = await openLink(target);
  socket.destroy();
  return { status: "healthy", message: `${session.version} answered.` };
}
