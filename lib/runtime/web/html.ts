import { fairThread } from "@/lib/platform/fair-thread";
import type { HtmlJob, Readable } from "./readable";

/** Off the event loop, since a large page takes a good part of a second. */
export const readHtml = fairThread<HtmlJob, Readable>("html");
