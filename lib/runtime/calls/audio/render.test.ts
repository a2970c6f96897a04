import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import decodeWav from "@audio/decode-wav";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { Refusal } from "@/lib/platform/errors";
import { burstsIn, chunk, riff, toneWav, twoTonesMp3, wavFormat } from "@/testing/audio";
import { renderRecording } from "./render";

const folder = mkdtempSync(path.join(tmpdir(), "render-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function render(...contents: Uint8Array[]) {
  const files = contents.map((bytes, index) => {
    writeFileSync(path.join(folder, `${index}`), bytes);
    return { name: `audio-${index}`, path: path.join(folder, `${index}`) };
  });
  const target = path.join(folder, "out.wav");
  const { duration_seconds, channels, peaks_per_second } = await renderRecording({ files, target });
  const bursts = Object.fromEntries(channels.map(({ speaker, peaks }) => [speaker, burstsIn(peaks, peaks_per_second)]));
  return { seconds: duration_seconds, bursts, wav: decodeWav(readFileSync(target)) };
}

const mono = toneWav([[[0.5, 1]]], { seconds: 2 });
const pcm = (changes) => chunk("fmt ", wavFormat({ codec: 1, channels: 1, rate: 8000, bits: 16, ...changes }));

test("telephone audio is stored sample for sample, with the caller on the left", async () => {
  const stereo = toneWav([[[0.5, 1]], [[1.5, 2.5]]], { seconds: 3 });
  const { seconds, bursts, wav } = await render(stereo);
  expect({ seconds, bursts }).toEqual({ seconds: 3, bursts: { caller: [[0.5, 1]], agent: [[1.5, 2.5]] } });
  expect(wav).toEqual(decodeWav(stereo));
});

test("two files of different rates and lengths keep their timing", async () => {
  const caller = toneWav([[[0.5, 1]]], { seconds: 1.5 });
  const agent = toneWav([[[3, 4]], [[3, 4]]], { seconds: 4.25, rate: 44_100 });
  const { seconds, bursts, wav } = await render(caller, agent);
  expect({ seconds, bursts }).toEqual({ seconds: 4.25, bursts: { caller: [[0.5, 1]], agent: [[3, 4]] } });
  expect(wav.channelData.map((samples) => samples.length / wav.sampleRate)).toEqual([4.25, 4.25]);
});

test("mono, and stereo whose channels are equal, are not passed off as one speaker's", async () => {
  expect((await render(mono)).bursts).toEqual({ mixed: [[0.5, 1]] });
  expect((await render(toneWav([[[0.5, 1]], [[0.5, 1]]], { seconds: 2 }))).bursts).toEqual({ mixed: [[0.5, 1]] });
});

test("an MP3 keeps its channels and its timing, alone or beside a WAV", async () => {
  expect(await render(twoTonesMp3())).toMatchObject({
    seconds: 3,
    bursts: { caller: [[0.5, 1]], agent: [[1.5, 2.5]] },
  });
  expect((await render(mono, twoTonesMp3())).bursts.agent).toEqual([
    [0.5, 1],
    [1.5, 2.5],
  ]);
});

test("stray bytes before and after an MP3's frames are passed over", async () => {
  const frames = twoTonesMp3().subarray(twoTonesMp3().indexOf(0xff, 100), -128);
  const { bursts } = await render(Buffer.concat([Buffer.from("half a frame"), frames, Buffer.from("\n")]));
  expect(bursts).toEqual({ caller: [[0.5, 1]], agent: [[1.5, 2.5]] });
});

test("a change of rate keeps a tone, and drops one too high to hold rather than distort it", async () => {
  const samplesAt = async (hertz) => (await render(toneWav([[[0, 3]]], { seconds: 3, rate: 44_100, hertz }))).wav;
  const inner = ({ channelData }) => channelData[0].subarray(160, -160);
  const ideal = inner(decodeWav(toneWav([[[0, 3]]], { seconds: 3, rate: 16_000, hertz: 1000 })));

  expect(inner(await samplesAt(1000)).every((sample, index) => Math.abs(sample - ideal[index]) < 0.005)).toBe(true);
  expect(inner(await samplesAt(12_000)).every((sample) => Math.abs(sample) < 0.005)).toBe(true);
});

test("WAV files as recorders write them are read: odd chunks, no length, µ-law", async () => {
  const sound = mono.subarray(44);
  const odd = riff(
    pcm({}),
    chunk("LIST", Buffer.from("odd")),
    chunk("data", sound),
    chunk("id3 ", Buffer.alloc(900, 99)),
  );
  const streamed = riff(pcm({}), Buffer.from("data\xff\xff\xff\xff", "latin1"), sound);
  const muLaw = riff(pcm({ codec: 7, bits: 8 }), chunk("data", Buffer.alloc(16_000, 0xff).fill(0x80, 4000, 8000)));

  for (const file of [odd, streamed, muLaw]) {
    expect(await render(file)).toMatchObject({ seconds: 2, bursts: { mixed: [[0.5, 1]] } });
  }
});

test.each([
  ["an empty file", Buffer.alloc(0), "the audio file is empty"],
  ["a header with no sound", riff(pcm({}), chunk("data", Buffer.alloc(0))), "holds no sound"],
  ["half a WAV", mono.subarray(0, 16_044), "cut short: it holds 16000 of its 32000 bytes"],
  ["half a header", mono.subarray(0, 30), "damaged or cut short"],
  ["a rate of zero", riff(pcm({ rate: 0 }), chunk("data", mono)), "no possible sound"],
  ["GSM", riff(pcm({ codec: 0x31 }), chunk("data", mono)), "coded as GSM"],
  ["surround sound", toneWav([[], [], [], [], [], []], { seconds: 1 }), "6 channels"],
  ["half an MP3", twoTonesMp3().subarray(0, 2000), "the MP3 file is cut short"],
  ["an MP3 with a hole", twoTonesMp3().fill(0, 1500, 2200), "the MP3 file is damaged at byte"],
  ["Ogg", Buffer.from("OggS\0\x02 and so on"), "this is an Ogg file"],
  ["text", Buffer.from("speaker,text,start,end"), "neither WAV nor MP3"],
])("%s is refused by name", async (_, bytes, cause) => {
  await expect(render(mono, bytes)).rejects.toThrow(new RegExp(`^audio-1: .*${cause}`));
});

test("whatever is done to a file's start, it is read or refused, and never crashes", async () => {
  const short = toneWav([[[0, 0.1]]], { seconds: 0.1 });
  const edits = fc.array(fc.tuple(fc.nat(47), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const survives = fc.asyncProperty(fc.constantFrom(short, twoTonesMp3()), edits, async (original, edits) => {
    const bytes = Buffer.from(original);
    for (const [position, value] of edits) bytes[position] = value;
    await render(bytes).catch((error) => expect(error).toBeInstanceOf(Refusal));
  });
  await fc.assert(survives, { seed: 9 });
});
