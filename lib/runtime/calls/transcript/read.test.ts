import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "@/lib/platform/errors";
import { previewTranscript } from "./preview";
import { readTranscript } from "./read";

const CALL = [
  { speaker: "agent", text: "Hello, how can I help?", start: 0.5, end: 2.75 },
  { speaker: "caller", text: "A table & a chair", start: 62.5, end: 64 },
];
const [HELLO, TABLE] = CALL.map((row) => row.text);

const fileOf = (content) => ({
  name: "call.txt",
  bytes: Buffer.from(typeof content === "string" ? content : JSON.stringify(content, null, 1)),
});
const read = (content, mapping?) => readTranscript(fileOf(content), mapping).utterances.map(({ line, ...row }) => row);
const csv = (...rows) => ["speaker,text,start,end", ...rows].join("\n");

test.each([
  ["JSON", CALL],
  ["JSON in reverse order", CALL.toReversed()],
  ["JSON Lines", CALL.map((row) => JSON.stringify(row)).join("\r\n\r\n")],
  ["JSON in a code fence, with a comment", "```json\n// export\n" + JSON.stringify(CALL) + "\n```\n"],
  [
    "JSON wrapped beside its words",
    { results: { words: [{ ...CALL[0], text: "Hello" }], utterances: CALL, tags: [{ a: 1 }] } },
  ],
  ["JSON with a role beside a name", CALL.map((row) => ({ ...row, role: row.speaker, speaker: "Sam" }))],
  [
    "JSON in milliseconds, under other names",
    {
      Transcript: [
        {
          ParticipantId: "a1",
          ParticipantRole: "AGENT",
          Content: HELLO,
          BeginOffsetMillis: 500,
          EndOffsetMillis: 2750,
        },
        {
          ParticipantId: "c1",
          ParticipantRole: "CUSTOMER",
          Content: TABLE,
          BeginOffsetMillis: 62_500,
          EndOffsetMillis: 64_000,
        },
      ],
    },
  ],
  [
    "nested JSON with ISO durations",
    [
      { speaker: { role: "bot" }, nBest: [{ display: HELLO }], offset: "PT0.5S", duration: "PT2.25S" },
      { speaker: { role: "user" }, nBest: [{ display: TABLE }], offset: "PT1M2.5S", duration: "1.5s" },
    ],
  ],
  ["JSON with pairs of times", CALL.map(({ start, end, ...row }) => ({ ...row, timestamp: [start, end] }))],
  [
    "JSON with a machine's and a person's text, and two kinds of start",
    CALL.map(({ speaker, text, start, end }) => ({
      offset_ms: 9,
      transcript: "misheard",
      channel_index: 1,
      speaker_role: speaker,
      human_transcript: text,
      start_ms: start * 1000,
      duration_ms: (end - start) * 1000,
    })),
  ],
  ["CSV", csv(`agent,"${HELLO}",0.5,2.75`, `caller,${TABLE},62.5,64`)],
  [
    "CSV with clock times",
    csv(`Agent 1, "${HELLO}",00:00:00.5,0:02.75`, "", `Dana (customer),${TABLE},00:01:02.5,1:04`),
  ],
  [
    "CSV from a German spreadsheet",
    `\uFEFFsep=;\r\nCall export;;;\r\n;;;\r\nSPEAKER ;Text;Start Time (s);End Time (s)\r\nAgent;${HELLO};0,5;2,75\r\nCaller;${TABLE};62,5;64\r\n;;;`,
  ],
  [
    "TSV with thousands",
    `role\tutterance\tstartMs\tendMs\nagent\t${HELLO}\t500\t2,750\ncaller\t${TABLE}\t62,500\t64,000`,
  ],
  [
    "WebVTT with voice tags",
    `WEBVTT - a call\n\nNOTE checked\n00:10 -> 00:12 is noisy\n\nfirst\n00:00.500 --> 00:02.750 align:start\n<v.loud Agent>Hello,\nhow <i>can</i> I help?</v>\n\n01:02.500 --> 01:04.000\n<v Caller>A table &amp; a chair`,
  ],
  [
    "WebVTT with prefixes",
    `WEBVTT\n\n00:00.500 --> 00:02.750\nAgent: ${HELLO}\n\n01:02.500 --> 01:04.000\n[Caller] ${TABLE}`,
  ],
  [
    "SRT with no blank lines",
    `1\n00:00:00,500 --> 00:00:02,750\nAGENT: ${HELLO}\n2\n00:01:02,500 --> 00:01:04,000\n- Caller: ${TABLE}\n`,
  ],
])("%s gives the same call", (_, content) => {
  expect(read(content)).toEqual(CALL);
});

test("noises, empty rows and rows that take no time are kept", () => {
  expect(read(csv("caller,[noise],1,2", "operator,,2,2")).map((row) => row.text)).toEqual(["[noise]", ""]);
});

test("a cue that names nobody goes on with the speaker before, and a cue of two speakers is two rows", () => {
  const cues = ["Agent: Your code is", "42", "[noise] at 10:30", "Agent: Bye\nCaller: Bye", "Agent:7", "At 10:30"];
  const srt = cues.map((text, index) => `${index + 1}\n00:00:0${index},000 --> 00:00:0${index},900\n${text}\n`);
  expect(read(srt.join("\n")).map((row) => `${row.speaker} ${row.text}`)).toEqual([
    "agent Your code is",
    "agent 42",
    "agent [noise] at 10:30",
    "agent Bye",
    "caller Bye",
    "agent 7",
    "agent At 10:30",
  ]);
});

test("dates count from the first of them", () => {
  const iso = csv("agent,Hi,2026-03-01T10:00:01Z,2026-03-01T11:00:02.5+01:00");
  const unix = csv("agent,Hi,1772359201000,1772359202500");
  for (const content of [iso, unix]) {
    expect(readTranscript(fileOf(content))).toMatchObject({
      datedFrom: Date.parse("2026-03-01T10:00:01Z"),
      utterances: [{ start: 0, end: 1.5 }],
    });
  }
});

test.each([
  [
    "unknown speakers",
    csv("A,Hi,0,1", "B,Hi,1,2"),
    /line 2: .* among: "A", "B"/,
    { speakers: { a: "agent", B: "skip" } },
  ],
  [
    "a job with customer in it",
    csv("Customer Service,Hi,0,1"),
    /"Customer Service"/,
    { speakers: { "Customer Service": "agent" } },
  ],
  [
    "unknown columns",
    "wer,was,von,bis\nagent,Hi,0,1",
    /The columns are "wer", "was"/,
    { speaker: "Wer", text: "was", start: "von", end: "bis" },
  ],
  [
    "no header",
    "agent,Hi,0,1",
    /"Column 1"/,
    { speaker: "Column 1", text: "Column 2", start: "Column 3", duration: "Column 4" },
  ],
  ["milliseconds that do not say so", csv("agent,Hi,0,1000"), /line 2: .* may be milliseconds/, { unit: "ms" }],
  ["a comma of two meanings", csv('agent,Hi,0,"1,000"', "agent,Hi,5,6"), /"1,000", whose comma/, { decimal_mark: "," }],
  [
    "a start in milliseconds beside a duration that says so",
    ["speaker,text,start,duration_ms", ...[0, 2000, 4000, 6000].map((start) => `agent,Hi,${start},1000`)].join("\n"),
    /may be milliseconds/,
    { unit: "ms" },
  ],
  ["two lists that fit", { a: read(csv("agent,Hi,0,1")), b: CALL }, /"a" or "b"/, { list: "a" }],
])("%s: refused until a mapping settles it", (_, content, cause, mapping) => {
  expect(() => read(content)).toThrow(cause);
  expect(read(content, mapping)[0]).toEqual({ speaker: "agent", text: "Hi", start: 0, end: 1 });
});

test.each([
  [" \n", "call.txt: the file is empty"],
  ["[]", "there are no rows"],
  ["WEBVTT\n", "there are no rows"],
  ['[\n{"speaker": "agent",\n "text": "Hi', "line 3: the JSON is not closed properly"],
  ['{"speaker": "agent"}\n{"speaker" "agent"}\n{}', "line 2: this is not valid JSON (colon expected"],
  [[CALL[0], 7], "line 8: a row must be an object"],
  ["[".repeat(100_000), "nested too deeply"],
  [csv('agent,"Two\nlines",0,1', "", "agent,Hi,soon,2"), 'line 5: "start" is "soon", which is not a time'],
  [csv("agent,Hi,-1,2"), "cannot be negative"],
  [csv("agent,Hi,5,2"), "line 2: the row ends (2 s) before it starts (5 s)"],
  [csv("agent,Hi,5,"), '"end" is empty'],
  [csv("agent,Hi,0,1", "agent,Well, yes,1,2"), "line 3: there are 5 values for 4 columns"],
  [csv("agent,Hi,0,1", 'agent,"Well,1,2', "agent,Hi,2,3"), "line 3: a quote is opened and never closed"],
  ["speaker,text,start\nagent,Hi,0", "no column is recognised as end (or duration)"],
  [CALL.map((row, index) => ({ ...row, call_id: index })), '"call_id" names 2 calls'],
  ["WEBVTT\n\n00:01.000 --> 00:02.000\nAgent: Hi\n\n00:03.000 -> 00:04.000\nBye", "line 6: "],
])("a faulty file is refused with its place and cause: %#", (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test("a preview shows what is known of a file that cannot be imported yet", () => {
  expect(
    previewTranscript(fileOf("who,line,start,end\nA,Hi,0,1\nagent,Yes,1,soon\na,No,2,3"), { text: "line" }),
  ).toMatchObject({
    format: "csv",
    mapping: { speaker: "who", text: "line", start: "start", end: "end" },
    speakers: [
      { name: "A", rows: 2, example: "Hi", is: null },
      { name: "agent", rows: 1, is: "agent" },
    ],
    rows: [{ line: 2, speaker: "A", start: 0, end: 1 }, { text: "Yes", start: null }, { line: 4 }],
    problem: { code: "unknown_speaker" },
  });
});

test("any call reads back the same from JSON and from CSV with any separator", () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab ,;\t|"\né語') }).map((text) => text.trim());
  const rows = fc.array(fc.tuple(fc.constantFrom("caller", "agent", "operator"), text, fc.nat(9999)), { minLength: 1 });
  const roundTrip = fc.property(rows, fc.constantFrom(",", ";", "\t"), (drawn, separator) => {
    const call = drawn.map(([speaker, text, ms], start) => ({ speaker, text, start, end: (start * 1000 + ms) / 1000 }));
    const lines = [Object.keys(call[0]), ...call.map(Object.values)].map((values) =>
      values.map((value) => (/[,;\t"\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value)).join(separator),
    );
    expect(read(call)).toEqual(call);
    expect(read(lines.join("\r\n"))).toEqual(call);
  });
  fc.assert(roundTrip, { seed: 9, numRuns: 300 });
});

test("a mangled file is read or refused, and never crashes", () => {
  const originals = [
    JSON.stringify({ rows: CALL }),
    csv('agent,"Hi",0,1'),
    "WEBVTT\n\n00:01.000 --> 00:02.000\n<v Agent>Hi &#65;",
  ];
  const survives = fc.property(
    fc.constantFrom(...originals),
    fc.nat(150),
    fc.nat(9),
    fc.string(),
    (text, at, cut, junk) => {
      try {
        previewTranscript(fileOf(text.slice(0, at) + junk + text.slice(at + cut)));
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
      }
    },
  );
  fc.assert(survives, { seed: 9, numRuns: 1000 });
});
