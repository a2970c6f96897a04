import { readFileSync } from "node:fs";
import type { UploadedFile } from "@/lib/platform/intake/upload";
import { serveThread } from "@/lib/platform/threads";
import type { Mapping } from "../schema";
import { previewTranscript } from "./preview";
import { readTranscript } from "./read";

export interface TranscriptJob {
  wanted: "transcript" | "preview";
  file: UploadedFile;
  mapping?: Mapping;
}

serveThread(({ wanted, file, mapping }: TranscriptJob) => {
  const read = wanted === "preview" ? previewTranscript : readTranscript;
  return read({ name: file.name, bytes: readFileSync(file.path) }, mapping);
});
