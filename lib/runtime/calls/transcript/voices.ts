import { cleanText } from "@/lib/platform/clean";
import { recognizeSpeaker } from "./speakers";

export interface Voice {
  name?: string;
  text: string;
}

const VOICE_TAG = /<v(?:\.[^\s<>]*)?\s([^<>]*)>/;
const STYLE_TAG = /<\/?(?:[biuvc]|font|lang|ruby|rt)(?:[. ][^<>]*)?>|<[\d:.]+>|\{\\[^{}]*\}/gi;
const NAME_AND_COLON =
  /^(?:-|>>)?\s*\[?([\p{L}\p{N}][\p{L}\p{M}\p{N} .'’_#()-]{0,39}?)\]?\s*[:：](?!(?<=\d.)\d|\/\/)\s*/u;
const NAME_IN_BRACKETS = /^(?:-|>>)?\s*[[(]([^\])]{1,40})[\])]\s*/;
const ENTITIES: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: " ",
  lrm: "",
  rlm: "",
};
const LONGEST_NAME_IN_WORDS = 4;

/** What each speaker says in one cue. There is always one voice at least. */
export function voicesIn(lines: string[], hasVoiceTags: boolean): Voice[] {
  const voices = hasVoiceTags ? byVoiceTags(lines.join(" ")) : byPrefixes(lines.map(plainText));
  return voices.length > 0 ? voices : [{ text: "" }];
}

function byVoiceTags(cue: string): Voice[] {
  const [untagged = "", ...parts] = cue.split(VOICE_TAG).map(plainText);
  const voices: Voice[] = untagged.replace(/^-$/, "") ? [{ text: untagged }] : [];
  for (let index = 0; index < parts.length; index += 2) add(voices, parts[index], parts[index + 1] ?? "");
  return voices;
}

/** Past a cue's first line only a usual name counts, as a wrapped sentence may hold a colon too. */
function byPrefixes(lines: string[]): Voice[] {
  const voices: Voice[] = [];
  for (const [index, line] of lines.entries()) {
    const [prefix = "", name] = prefixOf(line) ?? [];
    const counts = name !== undefined && (index === 0 || /^(-|>>)/.test(line) || isRoleAlone(name));
    if (counts) add(voices, name, line.slice(prefix.length));
    else add(voices, voices.at(-1)?.name, line);
  }
  return voices;
}

/** Brackets also hold sounds, as in [noise] or [caller laughs], so there only a role or a numbered speaker counts. */
function prefixOf(line: string): RegExpExecArray | undefined {
  const colon = NAME_AND_COLON.exec(line);
  if (colon?.[1] && colon[1].split(" ").length <= LONGEST_NAME_IN_WORDS) return colon;
  const bracket = NAME_IN_BRACKETS.exec(line);
  return bracket?.[1] && (isRoleAlone(bracket[1]) || /^(speaker|spk)[ _]?\w{1,2}$/i.test(bracket[1]))
    ? bracket
    : undefined;
}

function isRoleAlone(name: string): boolean {
  return /^\p{L}+[ _]?\d*$/u.test(name) && recognizeSpeaker(name) !== undefined;
}

function add(voices: Voice[], name: string | undefined, text: string): void {
  const last = voices.at(-1);
  if (last && last.name === name) last.text = `${last.text} ${text}`.trim();
  else voices.push({ name, text });
}

function plainText(marked: string): string {
  return marked
    .replace(STYLE_TAG, "")
    .replace(/&([a-z]+);/g, (whole, name: string) => (Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? "") : whole))
    .replace(/&#(x[\da-f]{1,5}|\d{1,6});/gi, (_, code: string) => cleanText(String.fromCodePoint(Number(`0${code}`))))
    .trim();
}
