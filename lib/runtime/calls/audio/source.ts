import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Refusal } from "@/lib/platform/errors";
import { fileFault } from "@/lib/platform/intake/fault";
import type { UploadedFile } from "@/lib/platform/intake/upload";

/** An audio file, read a piece at a time. Reads block, so this is for a thread. */
export interface AudioFile {
  size: number;
  /** Fewer bytes come back at the end of the file. */
  read(position: number, length: number): Buffer;
  fault(code: "damaged_audio" | "unsupported_audio" | "empty_audio" | "audio_too_long", cause: string): Refusal;
  close(): void;
}

/** Sound whose container has been checked, ready to decode. */
export interface AudioSource {
  sampleRate: number;
  channelCount: number;
  /** Samples from -1 to 1, a short stretch at a time, as an array for each channel. */
  blocks(): AsyncGenerator<Float32Array[]>;
}

export function openAudioFile({ name, path }: UploadedFile): AudioFile {
  const descriptor = openSync(path, "r");
  return {
    size: fstatSync(descriptor).size,
    read(position, length) {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
    },
    fault: (code, cause) => fileFault(code, name, undefined, cause),
    close: () => closeSync(descriptor),
  };
}

export function* piecesOf(file: AudioFile, start: number, end: number, pieceSize: number): Generator<Buffer> {
  for (let position = start; position < end; position += pieceSize) {
    yield file.read(position, Math.min(pieceSize, end - position));
  }
}
