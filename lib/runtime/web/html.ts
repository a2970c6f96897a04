import { thread } from "@/lib/platform/threads";
import type { HtmlJob, Readable } from "./readable";

/** Off the event loop, since a large page takes a good part of a second. */
export const readHtml = thread<HtmlJob, Readable>("html").call;
