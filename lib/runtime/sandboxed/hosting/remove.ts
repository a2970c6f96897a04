import { job } from "@/lib/platform/jobs/job";
import type { Place } from "./setup";
import { removeFiles } from "./working-copy";

/** Enqueued by the database when a sandbox's row goes. A replica that still runs it stops within seconds. */
export const sandboxRemoval = job<Place>("remove_sandbox", (place) => removeFiles(place));
