export type DecimalMark = "." | ",";

const SPELLINGS: Record<DecimalMark, RegExp> = {
  ".": /^[-+]?(\d+|[1-9]\d{0,2}([, ']\d{3})+|(?=\.\d))(\.\d*)?(e[-+]?\d+)?$/i,
  ",": /^[-+]?(\d+|[1-9]\d{0,2}([. ']\d{3})+|(?=,\d))(,\d*)?(e[-+]?\d+)?$/i,
};

/** Reads 1,234.5 or 1.234,5 or 1 234,5 or 1.2E+3. Undefined where the text is no number under that decimal mark. */
export function readNumber(text: string, mark: DecimalMark): number | undefined {
  const plain = text.normalize("NFKC").replace("−", "-").replaceAll("’", "'").trim();
  if (!SPELLINGS[mark].test(plain)) return undefined;
  const value = Number(plain.replace(mark === "." ? /[, ']/g : /[. ']/g, "").replace(",", "."));
  return Number.isFinite(value) ? value : undefined;
}

/** The decimal mark that this text can only have. "1,234" proves nothing; "1,23" and "1.234.567" prove a comma. */
export function provenMark(text: string): DecimalMark | undefined {
  const [withPoint, withComma] = [readNumber(text, "."), readNumber(text, ",")];
  if (withComma === undefined) return withPoint === undefined ? undefined : ".";
  return withPoint === undefined ? "," : undefined;
}
