import { SEARCH_SECRETS, type SearchProvider, type WebTools } from "@/lib/agents/files/web-schema";
import { findEndpoint } from "@/lib/models/language/endpoint";
import { PROVIDERS } from "@/lib/models/language/providers";
import { egressFetch } from "@/lib/platform/egress/fetch";
import { codeOf } from "@/lib/platform/errors";
import type { ToolSetting } from "../tools/tool";

const VENDOR_URLS = { brave: "https://api.search.brave.com", tavily: "https://api.tavily.com" };
/** Gemini is not among them: a key that was given for answering is not spent on searches unasked. */
const CHOSEN_BY_SECRET = ["brave", "tavily", "searxng"] as const;
const NONE =
  "No search provider is connected, so nothing was searched. An admin can add BRAVE_API_KEY, TAVILY_API_KEY or " +
  'SEARXNG_URL in Settings → Secrets, or set "webTools": {"provider": "google"} in switchboard.json.';

/** Where a search goes, and with which key. */
export interface SearchPlace {
  provider: SearchProvider;
  baseUrl: string;
  apiKey: string;
  send: typeof fetch;
}

export async function findSearchPlace(web: WebTools, setting: ToolSetting): Promise<SearchPlace> {
  const provider = web.provider ?? (await firstConnected(setting));
  const secretName = provider === "google" ? PROVIDERS.google.secretName : SEARCH_SECRETS[provider];
  const usualSecret = () => setting.resolve(`env:${secretName}`);
  if (provider === "searxng")
    return { provider, baseUrl: web.baseUrl ?? (await usualSecret()), apiKey: "", send: egressFetch };

  const namedKey = web.apiKey && (await setting.resolve(web.apiKey));
  if (provider !== "google") {
    const apiKey = namedKey ?? (await usualSecret());
    return { provider, baseUrl: web.baseUrl ?? VENDOR_URLS[provider], apiKey, send: egressFetch };
  }

  const key = namedKey ?? (await secretIfSet(secretName, setting));
  const endpoint = findEndpoint("google", { baseUrl: web.baseUrl }, () => key);
  if ("missing" in endpoint) throw new Error(`Nothing was searched. ${endpoint.missing}`);
  const { baseUrl, apiKey = "", urlFrom } = endpoint;
  setting.conceal(apiKey);
  return { provider, baseUrl, apiKey, send: urlFrom === "server" ? fetch : egressFetch };
}

async function firstConnected(setting: ToolSetting): Promise<SearchProvider> {
  for (const provider of CHOSEN_BY_SECRET) {
    if (await secretIfSet(SEARCH_SECRETS[provider], setting)) return provider;
  }
  throw new Error(NONE);
}

function secretIfSet(name: string, setting: ToolSetting): Promise<string | undefined> {
  return setting.resolve(`env:${name}`).catch((error: unknown) => {
    if (codeOf(error) === "secret_missing") return undefined;
    throw error;
  });
}
