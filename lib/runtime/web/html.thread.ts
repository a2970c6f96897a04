import { serveThread } from "@/lib/platform/threads";
import { isOutOfTime, withinTime } from "@/lib/platform/within-time";
import { readable, type HtmlJob } from "./readable";

const TIMEOUT_MS = 10_000;

serveThread((job: HtmlJob) => {
  try {
    return withinTime(TIMEOUT_MS, () => readable(job));
  } catch (error) {
    if (isOutOfTime(error) || error instanceof RangeError) {
      throw new Error("The HTML is too tangled to be read.", { cause: error });
    }
    throw error;
  }
});
