import type { CatalogueEntry } from "./schema";

// A judgement, not a measurement: the families that providers sell as their fastest, and as their dearest.
// They hold for any provider and allow a prefix, since gateways serve them as "vendor/model".
const VOICE = ["*claude-*haiku*", "*gpt-*-mini*", "*gpt-*-nano*", "*gemini-*flash*"];
const PREMIUM = ["*claude-*opus*", "*gpt-*-pro*", "*o1-pro*", "*o3-pro*", "*gemini-*pro*"];

export const DEFAULT_CATALOGUE: CatalogueEntry[] = [
  ...VOICE.map((model) => ({ provider: null, model, voice: true, premium: false })),
  ...PREMIUM.map((model) => ({ provider: null, model, voice: false, premium: true })),
];
