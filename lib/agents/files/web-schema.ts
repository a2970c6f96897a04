import { z } from "zod";
import { AllowedHost } from "./sandbox-schema";

export const WEB_TOOL_NAMES = ["fetch_url", "web_search"];

export const SearchProvider = z.enum(["brave", "tavily", "searxng", "google"]);
export type SearchProvider = z.infer<typeof SearchProvider>;

/** The workspace's secret that connects each. Gemini's is that of the model provider. */
export const SEARCH_SECRETS = { brave: "BRAVE_API_KEY", tavily: "TAVILY_API_KEY", searxng: "SEARXNG_URL" };

/** The manifest's `webTools`. That it is there turns both tools on. */
export const WebTools = z
  .strictObject({
    provider: SearchProvider.optional(),
    apiKey: z
      .string()
      .regex(/^(env|scope):[A-Za-z_]\w*$/, "must name a secret, such as env:BRAVE_API_KEY")
      .optional(),
    baseUrl: z.url({ protocol: /^https?$/, error: "must be an http:// or https:// URL" }).optional(),
    model: z
      .string()
      .regex(/^[\w.-]+$/, "must be a Gemini model's name")
      .optional(),
    allowedHosts: z.array(AllowedHost).min(1).max(200).optional(),
  })
  .refine(({ provider, apiKey, baseUrl }) => provider || !(apiKey || baseUrl), {
    path: ["provider"],
    error: `is required beside apiKey and baseUrl: one of ${SearchProvider.options.join(", ")}`,
  });
export type WebTools = z.output<typeof WebTools>;

/** The secret that a named provider looks for by itself. Gemini may have the server's key instead. */
export function implicitSearchSecret({ provider, apiKey, baseUrl }: WebTools = {}): string | undefined {
  if (!provider || provider === "google") return undefined;
  return (provider === "searxng" ? baseUrl : apiKey) ? undefined : SEARCH_SECRETS[provider];
}
