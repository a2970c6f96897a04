import { settings } from "@/lib/platform/settings";
import type { CodeWorker } from "../workers/worker";
import { Pool, type PoolLimits } from "./pool";

const MINUTE_MS = 60_000;

export function poolLimits(): PoolLimits {
  const { SWITCHBOARD_CODE_WORKERS: size, SWITCHBOARD_CODE_USES: uses } = settings();
  return { size, share: Math.ceil(size / 2), uses, idleMs: 5 * MINUTE_MS, sharedIdleMs: 60 * MINUTE_MS };
}

export const codePool = new Pool<CodeWorker>(poolLimits);
