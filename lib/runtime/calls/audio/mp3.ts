import { decoder } from "@audio/decode-mp3";
import { checkFrames } from "./mp3-frames";
import { piecesOf, type AudioFile, type AudioSource } from "./source";

const PIECE_BYTES = 16 * 1024;

export function openMp3(file: AudioFile, firstFrame: number): AudioSource {
  const { first, start, end } = checkFrames(file, firstFrame);
  return {
    sampleRate: first.sampleRate,
    channelCount: first.channelCount,
    async *blocks() {
      const mp3 = await decoder();
      try {
        // The decoder gives mono as two equal channels.
        for (const piece of piecesOf(file, start, end, PIECE_BYTES)) {
          yield mp3.decode(piece).channelData.slice(0, first.channelCount);
        }
      } finally {
        mp3.free();
      }
    },
  };
}
