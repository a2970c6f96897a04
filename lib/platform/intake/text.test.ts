import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, normalizeText } from "./text";

const TEXT = "name,note\nZoë,“Café” costs €3 – it’s fine\n";
const latin1 = (text: string) => Buffer.from(text, "latin1");
const utf16be = (text: string) => Buffer.from(text, "utf16le").swap16();

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16 with a mark", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["big-endian UTF-16 with a mark", utf16be(`\uFEFF${TEXT}`)],
  ["UTF-16 with no mark", Buffer.from(TEXT, "utf16le")],
  ["big-endian UTF-16 with no mark", utf16be(TEXT)],
  ["Windows line ends", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["old Mac line ends", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["Windows-1252", latin1("name,note\nZo\xeb,\x93Caf\xe9\x94 costs \x803 \x96 it\x92s fine\n")],
])("a file in %s reads like a clean one", (_, bytes) => {
  expect(decodeText(bytes, "notes.csv")).toBe(TEXT);
});

test.each(["¿Cuánto cuesta? ¡Sí, señor!", "Größe: 20 m², à côté", "informações, não", "£20 at 5°C"])(
  "Western text is known by its spelling: %s",
  (text) => expect(decodeText(latin1(text), "notes.txt")).toBe(text),
);

test.each([
  ["windows-1251", "\xcf\xf0\xe8\xe2\xe5\xf2", "Привет"],
  ["windows-1250", "s\xb3ucham", "słucham"],
  ["windows-1250", "d\xeckuji", "děkuji"],
  ["windows-1254", "nas\xfdls\xfdn", "nasılsın"],
  ["shift_jis", "\x82\xb1\x82\xf1\x82\xc9\x82\xbf\x82\xcd", "こんにちは"],
  ["gbk", "\xc4\xe3\xba\xc3", "你好"],
])("%s is refused by line until its name is given", (encoding, bytes, text) => {
  const file = latin1(`hello\n${bytes}`);
  expect(() => decodeText(file, "notes.txt")).toThrow("notes.txt, line 2: the text is not UTF-8");
  expect(decodeText(file, "notes.txt", encoding)).toBe(`hello\n${text}`);
});

test("one stray byte in a UTF-8 file is named, and does not garble the rest", () => {
  const file = Buffer.concat([Buffer.from("café\nfine\n"), latin1("na\xefve")]);
  expect(() => decodeText(file, "notes.txt")).toThrow("notes.txt, line 3");
});

test("a file that is not text is refused as what it is", () => {
  expect(() => decodeText(latin1("PK\x03\x04\x14\x00"), "calls.csv")).toThrow("calls.csv: this is a ZIP archive");
  expect(() => decodeText(latin1("%PDF-1.7"), "calls.csv")).toThrow("this is a PDF");
});

test("an encoding that does not exist is named", () => {
  expect(() => decodeText(latin1("a"), "a.txt", "klingon")).toThrow('"klingon" is not an encoding');
});

test("a NUL is replaced, and is not taken for UTF-16", () => {
  expect(decodeText(latin1("a\0bc"), "a.txt")).toBe("a\uFFFDbc");
});

test("any text reads the same from every marked encoding", () => {
  const sameEverywhere = fc.property(fc.string({ unit: "binary" }), (text) => {
    const marked = `\uFEFF${text}`;
    for (const bytes of [Buffer.from(marked), Buffer.from(marked, "utf16le"), utf16be(marked)]) {
      expect(decodeText(bytes, "any.txt")).toBe(normalizeText(text));
    }
  });
  fc.assert(sameEverywhere, { seed: 1 });
});
