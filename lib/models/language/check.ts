import { adapterFor, wireOptions } from "./adapters";
import { findEndpoint } from "./endpoint";
import { describeFailure } from "./failure";
import type { ModelAccess } from "./resolve";
import type { ModelChoice } from "./schema";

const TIMEOUT_MS = 30_000;
/** The least that OpenAI accepts. */
const MAX_OUTPUT_TOKENS = 16;

/** Makes one tiny call, to show whether the key, the URL and the model's name work together. */
export async function checkModel(choice: ModelChoice, access: ModelAccess): Promise<{ ok: boolean; message: string }> {
  const { provider, model } = choice;
  if (provider === "builtin") return { ok: true, message: "The builtin provider needs no key." };
  const target = findEndpoint(provider, {}, access.secret);
  if ("missing" in target) return { ok: false, message: target.missing };

  const { generateText } = await import("ai");
  try {
    await generateText({
      model: await adapterFor(target, model),
      prompt: "Say OK.",
      providerOptions: wireOptions(target.wire, { prompt: [] }).providerOptions,
      maxOutputTokens: MAX_OUTPUT_TOKENS,
      maxRetries: 0,
      abortSignal: AbortSignal.timeout(TIMEOUT_MS),
    });
    return { ok: true, message: `${provider} model "${model}" answered.` };
  } catch (error) {
    return { ok: false, message: describeFailure(error, { ...choice, config: choice, target }).message };
  }
}
