import { z } from "zod";
import { AllowedHost } from "./sandbox-schema";

export const WEB_TOOL_NAMES = ["fetch_url", "web_search"];

export const SearchProvider = z.enum(["brave", "tavily", "searxng", "google"]);
export type SearchProvider = z.infer<typeof SearchProvider>;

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
