import type { Provider } from "./schema";

export type RemoteProvider = Exclude<Provider, "builtin">;

interface ProviderFacts {
  label: string;
  secretName: string;
  defaultModel: string | null;
}

/** In the order in which a workspace with several keys and no choice gets them. */
export const REMOTE_PROVIDERS = ["anthropic", "openai", "google", "openai-compatible"] as const;

export const PROVIDERS: Record<RemoteProvider, ProviderFacts> = {
  anthropic: { label: "Anthropic", secretName: "ANTHROPIC_API_KEY", defaultModel: "claude-sonnet-4-6" },
  openai: { label: "OpenAI", secretName: "OPENAI_API_KEY", defaultModel: "gpt-5.4-mini" },
  google: { label: "Google", secretName: "GOOGLE_API_KEY", defaultModel: "gemini-3.5-flash" },
  "openai-compatible": { label: "OpenAI-compatible", secretName: "OPENAI_COMPATIBLE_API_KEY", defaultModel: null },
};

export const COMPATIBLE_URL_SECRET = "OPENAI_COMPATIBLE_BASE_URL";
