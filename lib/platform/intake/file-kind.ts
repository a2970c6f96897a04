/** How files that are not text begin, read as Latin-1. Each is too odd to be the start of a text by chance. */
const SIGNATURES: [kind: string, signature: RegExp][] = [
  ["a WAV file", /^RIFF.{4}WAVE/s],
  ["an RF64 file", /^RF64.{4}WAVE/s],
  ["a big-endian WAV file", /^RIFX.{4}WAVE/s],
  ["an MP3 file", /^ID3[^ -~]|^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/],
  ["an MP2 file", /^\xff[\xf4\xf5\xfc\xfd]/],
  ["an AAC file", /^\xff[\xf0\xf1\xf8\xf9]/],
  ["an Ogg file", /^OggS[^ -~]/],
  ["a FLAC file", /^fLaC[^ -~]/],
  ["an AIFF file", /^FORM.{4}AIF/s],
  ["an AMR file", /^#!AMR/],
  ["an MP4 or M4A file", /^[^ -~].{3}ftyp/s],
  ["a WebM or Matroska file", /^.E\xdf\xa3/s],
  ["a Windows Media file", /^0&\xb2u/],
  ["a PDF", /^%PDF-\d/],
  ["a ZIP archive, such as an Excel or Word file", /^PK[^\t\n\r -\xff]{2}/],
  ["an old Excel or Word file", /^\xd0\xcf.\xe0/s],
  ["an image", /^\x89PNG|^\xff\xd8\xff|^GIF8[79]a/],
];

/** What a file is, by its first bytes and in words that fit "it is …". Undefined for text and unknown kinds. */
export function binaryKindOf(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}
