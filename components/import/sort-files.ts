import { FIELDS, MAX_TRANSCRIPT_BYTES } from "@/lib/runtime/calls/schema";
import { isOpen, newCall, type Batch, type DraftCall, type Reading } from "./draft";
import { isAudioName, isHidden, isTranscriptName } from "./names";
import { outranked, pairAudio } from "./pairing";
import type { PickedFile } from "./picked-files";

const UNPAIRED = "Its name does not point to one transcript.";
const FIELDS_OF_A_CERTAIN_TRANSCRIPT = 3;

export interface ReadFile extends PickedFile {
  reading?: Reading;
}

/** Any file that is not audio may be a transcript, whatever its name. Only the server's reading can tell. */
export function mayBeTranscript({ path, file }: PickedFile): boolean {
  return !isAudioName(path) && !isHidden(path) && file.size <= MAX_TRANSCRIPT_BYTES;
}

/** Adds files to a batch: transcripts become calls, audio joins its call, and the rest is left out with a reason. */
export function withFiles(batch: Batch, files: ReadFile[]): Batch {
  const isCandidate = (file: ReadFile): boolean => isCertain(file.reading) || isTranscriptName(file.path);
  const beaten = outranked([
    ...batch.calls.map(({ transcript, reading }) => ({ path: transcript.path, isCertain: isCertain(reading) })),
    ...files.filter(isCandidate).map(({ path, reading }) => ({ path, isCertain: isCertain(reading) })),
  ]);

  const [calls, leftOut] = [[...batch.calls], [...batch.leftOut]];
  for (const { reading, ...picked } of files) {
    const winner = beaten.get(picked.path);
    if (reading && !winner && isCandidate({ ...picked, reading })) calls.push(newCall(picked, reading));
    else leftOut.push({ ...picked, reason: reasonToLeave(picked, reading, winner) });
  }
  return withAudioPaired({ calls, leftOut });
}

/** Takes a file out of the batch. If it was a transcript, its call's audio is loose again. */
export function withoutFile({ calls, leftOut }: Batch, path: string): Batch {
  const isOther = (file: PickedFile): boolean => file.path !== path;
  const freed = calls.find(({ transcript }) => !isOther(transcript))?.audio ?? [];
  return {
    calls: calls
      .filter((call) => isOther(call.transcript))
      .map((call) => ({ ...call, audio: call.audio.filter(isOther) })),
    leftOut: [...leftOut.filter(isOther), ...freed.map(({ path, file }) => ({ path, file, reason: UNPAIRED }))],
  };
}

export function withAudioPaired({ calls, leftOut }: Batch): Batch {
  const loose = leftOut.filter(({ reason }) => reason === UNPAIRED);
  const pathsOf = (files: PickedFile[]): string[] => files.map(({ path }) => path);
  const open = calls.filter(isOpen);
  // Audio that has its call is counted again, or a stray file would look like the only one in its folder.
  const allAudio = [...loose, ...open.flatMap(({ audio }) => audio)];
  const pairs = pairAudio(pathsOf(allAudio), pathsOf(open.map(({ transcript }) => transcript)));

  const audioFor = ({ transcript }: DraftCall): DraftCall["audio"] =>
    loose.flatMap(({ path, file }) => {
      const pair = pairs.get(path);
      return pair?.transcript === transcript.path ? { path, file, role: pair.role } : [];
    });
  return {
    calls: calls.map((call) => ({ ...call, audio: [...call.audio, ...audioFor(call)] })),
    leftOut: leftOut.filter(({ path, reason }) => reason !== UNPAIRED || !pairs.has(path)),
  };
}

function isCertain(reading: Reading | undefined): boolean {
  const found = FIELDS.filter((field) => reading?.preview?.mapping[field] !== undefined);
  return found.length >= FIELDS_OF_A_CERTAIN_TRANSCRIPT;
}

function reasonToLeave({ path, file }: PickedFile, reading: Reading | undefined, winner: string | undefined): string {
  if (isHidden(path)) return "A hidden or system file.";
  if (isAudioName(path)) return UNPAIRED;
  if (file.size > MAX_TRANSCRIPT_BYTES) return "Too large for a transcript, and not named as audio.";
  if (isCertain(reading)) return "The same call in a second format.";
  return winner ? "Not a transcript. Another file is this call's transcript." : "Neither audio nor a transcript.";
}
