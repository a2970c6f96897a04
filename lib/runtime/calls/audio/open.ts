import { binaryKindOf } from "@/lib/platform/intake/file-kind";
import { openMp3 } from "./mp3";
import { firstFrameOf } from "./mp3-frames";
import type { AudioFile, AudioSource } from "./source";
import { openWav } from "./wav";

/** Checks a WAV or MP3 file, told apart by content. Anything else is refused as what it is. */
export function openAudio(file: AudioFile): AudioSource {
  const source = openByContent(file);
  if (source.channelCount > 2) {
    const cause = `it has ${source.channelCount} channels. Send mono, or stereo with the caller on the left.`;
    throw file.fault("unsupported_audio", cause);
  }
  return source;
}

function openByContent(file: AudioFile): AudioSource {
  if (file.size === 0) throw file.fault("empty_audio", "the audio file is empty.");
  const start = file.read(0, 16);
  if (/^RIFF.{4}WAVE/s.test(start.toString("latin1"))) return openWav(file);
  const firstFrame = firstFrameOf(file);
  if (firstFrame !== undefined) return openMp3(file, firstFrame);

  const kind = binaryKindOf(start);
  if (kind && !kind.includes("MP3")) {
    throw file.fault("unsupported_audio", `this is ${kind}. Convert the audio to WAV or MP3.`);
  }
  throw file.fault("damaged_audio", "the audio is damaged, or is neither WAV nor MP3.");
}
