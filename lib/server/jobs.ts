import type { JobKind } from "@/lib/platform/jobs/job";
import { recordingRecovery } from "@/lib/runtime/calls/recorder";
import { transcriptionJob } from "@/lib/runtime/calls/transcription/job";
import { documentWatch } from "@/lib/runtime/connections/documents/watch";
import { dependencyInstall } from "@/lib/runtime/dependencies/job";
import { sandboxRemoval } from "@/lib/runtime/sandboxed/hosting/remove";
import { phoneCallCheck } from "@/lib/runtime/telephone/calls/follow";
import { closeLostCall } from "@/lib/runtime/voice/watch-over";

/** Every kind of job that a worker runs. */
export const JOBS: JobKind[] = [
  closeLostCall,
  dependencyInstall,
  documentWatch,
  phoneCallCheck,
  recordingRecovery,
  sandboxRemoval,
  transcriptionJob,
];
