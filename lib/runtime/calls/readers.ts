import type { UploadedFile } from "@/lib/platform/intake/upload";
import { thread } from "@/lib/platform/threads";
import type { RenderJob } from "./audio/render";
import type { Mapping, TranscriptPreview, Waveform } from "./schema";
import type { Transcript } from "./transcript/read";
import type { TranscriptJob } from "./transcript/transcript.thread";

const IDLE_MS = 15_000;

// Two threads, so that a preview never waits behind an hour of audio.
const callTranscripts = occasionalThread<TranscriptJob, Transcript | TranscriptPreview>("transcript");
export const renderInThread = occasionalThread<RenderJob, Waveform>("recording");

export async function readInThread(file: UploadedFile, mapping?: Mapping): Promise<Transcript> {
  return (await callTranscripts({ wanted: "transcript", file, mapping })) as Transcript;
}

export async function previewInThread(file: UploadedFile, mapping?: Mapping): Promise<TranscriptPreview> {
  return (await callTranscripts({ wanted: "preview", file, mapping })) as TranscriptPreview;
}

/** Imports come in bursts. Between them the thread stops, and gives its memory back. */
function occasionalThread<Input, Output>(name: string): (input: Input) => Promise<Output> {
  const worker = thread<Input, Output>(name);
  let running = 0;
  let idle: NodeJS.Timeout | undefined;
  return async (input) => {
    clearTimeout(idle);
    running++;
    try {
      return await worker.call(input);
    } finally {
      if (--running === 0) idle = setTimeout(() => void worker.stop(), IDLE_MS).unref();
    }
  };
}
