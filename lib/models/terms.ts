import { stemmer } from "stemmer";

const STOP_WORDS = new Set(
  `a about am an and any anything are as at be been being but by can could did do does for from had has have he hello her
  here hey hi him his how i if in into is it its just me much my of ok okay on or our please shall she should so some
  something tell than thanks that the their them then there these they this those to us was we were what when where
  which who whom why will with would you your`.split(/\s+/),
);

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー`;
const RUNS = new RegExp(String.raw`([${UNSPACED}]+)|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+`, "gu");

/** The words that carry a text's meaning, stemmed. Scripts that put no space between words give pairs of characters. */
export function termsOf(text: string): string[] {
  const plain = text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase()
    .replace(/(n['’]t|['’](s|re|ve|ll|d|m))\b/g, "");
  return [...plain.matchAll(RUNS)].flatMap(([word, unspaced]) => {
    if (unspaced) return pairsOf([...unspaced]);
    return STOP_WORDS.has(word) ? [] : [stemmer(word)];
  });
}

function pairsOf(characters: string[]): string[] {
  if (characters.length === 1) return characters;
  return characters.slice(1).map((character, index) => characters[index] + character);
}
