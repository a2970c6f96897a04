import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { serveThread } from "@/lib/platform/threads";

/** The work on one unbroken run grows with the square of its length, so a very long one is cut. */
const LONG_RUN = /(\S{2000}|\s{2000})/u;
/** Text that spells a special token is only text. */
const AS_PLAIN_TEXT = { disallowedSpecial: new Set<string>() };

serveThread((texts: string[]) =>
  texts.map((text) => text.split(LONG_RUN).reduce((total, piece) => total + countTokens(piece, AS_PLAIN_TEXT), 0)),
);
