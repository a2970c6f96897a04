import { expect, test } from "vitest";
import { titleOf } from "./names";
import { outranked, pairAudio } from "./pairing";

const paired = (audio, transcripts) =>
  audio.map((path) => {
    const pair = pairAudio(audio, transcripts).get(path);
    return pair && `${pair.role} of ${pair.transcript}`;
  });

test.each([
  [
    "a folder for each kind of file",
    ["set/audio/agent/a1.wav", "set/audio/caller/b2.wav"],
    ["set/transcript/a1.json", "set/transcript/b2.json"],
    ["agent_audio of set/transcript/a1.json", "caller_audio of set/transcript/b2.json"],
  ],
  [
    "a folder for each call",
    ["mon/1/customer.wav", "tue/1/recording.MP3"],
    ["mon/1/transcript.vtt", "tue/1/transcript.vtt"],
    ["caller_audio of mon/1/transcript.vtt", "audio of tue/1/transcript.vtt"],
  ],
  [
    "speakers in the names",
    ["Call 7 - Agent.wav", "call_17.left.wav"],
    ["call-7.srt", "call_17.wav.json"],
    ["agent_audio of call-7.srt", "caller_audio of call_17.wav.json"],
  ],
  ["folders of other names", ["snd/x.wav"], ["txt/x.csv", "txt/y.csv"], ["audio of txt/x.csv"]],
  ["one call whose files are named apart", ["REC001.mp3"], ["notes.csv"], ["audio of notes.csv"]],
  [
    "a speaker's word in the call's own name",
    ["customer-refund.wav"],
    ["customer-refund.csv"],
    ["audio of customer-refund.csv"],
  ],
  ["audio that could be either call's", ["snd/x.wav"], ["a/x.csv", "b/x.csv"], [undefined]],
  ["more audio than transcripts", ["1.wav", "2.wav"], ["1.csv"], ["audio of 1.csv", undefined]],
])("audio is paired in %s", (_, audio, transcripts, expected) => {
  expect(paired(audio, transcripts)).toEqual(expected);
});

test("a call's metadata and its second format give way to its transcript, and other calls do not", () => {
  const certain = ["t/1.json", "t/1.vtt", "other/1.json"].map((path) => ({ path, isCertain: true }));
  const doubtful = ["labels/1.json", "t/2.json"].map((path) => ({ path, isCertain: false }));
  expect(Object.fromEntries(outranked([...doubtful, ...certain]))).toEqual({
    "t/1.vtt": "t/1.json",
    "labels/1.json": "t/1.json",
  });
});

test("a call is named for its file, or for its folder where the file's name says nothing", () => {
  const paths = ["set/transcript/Refund v1.2.json", "calls/Monday 9am/transcript.vtt", "transcript.csv"];
  expect(paths.map(titleOf)).toEqual(["Refund v1.2", "Monday 9am", "transcript"]);
});
