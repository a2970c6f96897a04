import { wordsOf } from "@/lib/platform/intake/table";
import type { Mapping, Speaker, SpeakerChoice } from "../schema";

const NAMES: Record<Speaker, string[]> = {
  caller: ["caller", "customer", "user", "client", "patient", "member", "guest", "consumer", "visitor", "enduser"],
  agent: [
    "agent",
    "assistant",
    "ai",
    "bot",
    "voicebot",
    "ivr",
    "rep",
    "representative",
    "advisor",
    "receptionist",
    "csr",
  ],
  operator: ["operator", "supervisor", "humanagent", "liveagent"],
};

/** Words that make "customer" the name of a job. */
const JOB_WORDS = ["service", "services", "support", "care", "success", "manager"];

/** Who a usual name stands for: "Customer", "AGENT 2", "Dana (agent)". "Speaker 1" and "Dana" could be anyone. */
export function recognizeSpeaker(name: string): Speaker | undefined {
  const words = wordsOf(name);
  const [whole] = speakersAmong([words.join("")]);
  if (whole) return whole;

  const isJob = words.some((word) => JOB_WORDS.includes(word));
  const found = speakersAmong(words).filter((speaker) => !(isJob && speaker === "caller"));
  return found.length === 1 ? found[0] : undefined;
}

/** One spelling for a name however it is cased or spaced. */
export function speakerKey(name: string): string {
  return wordsOf(name).join(" ") || name;
}

/** Tells who each name is: as the user mapped it, else as it is recognised. */
export function speakerFinder(mapped: Mapping["speakers"] = {}): (name: string) => SpeakerChoice | undefined {
  const chosen = new Map(Object.entries(mapped).map(([name, choice]) => [speakerKey(name), choice]));
  return (name) => chosen.get(speakerKey(name)) ?? recognizeSpeaker(name);
}

function speakersAmong(words: string[]): Speaker[] {
  return (Object.keys(NAMES) as Speaker[]).filter((speaker) => words.some((word) => NAMES[speaker].includes(word)));
}
