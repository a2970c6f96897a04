import type { CatalogueEntry, ModelCatalogue } from "@/lib/agents/services/catalogue/schema";
import type { Session } from "../environments/connect";
import { dim, green, red } from "../terminal/text";

export const VOICE_CHANNELS = ["phone", "voice"];
export const TEXT_CHANNELS = ["text", "web", "sms"];

export interface LlmInfoOptions {
  channel?: string;
  preset?: "voice" | "economy";
}

/** The workspace's model catalogue, as it bears on a channel or a preset. */
export async function showLlmInfo({ api, out }: Session, { channel, preset }: LlmInfoOptions): Promise<void> {
  const { entries, is_default } = await api.get<ModelCatalogue>("/model-catalogue");
  const needsVoice = preset === "voice" || VOICE_CHANNELS.includes(channel ?? "");
  const needsEconomy = preset === "economy";
  const isAllowed = ({ voice, premium }: CatalogueEntry) => (voice || !needsVoice) && !(premium && needsEconomy);
  const models = entries
    .map((entry) => ({ ...entry, allowed: isAllowed(entry) }))
    .sort((a, b) => Number(b.allowed) - Number(a.allowed));

  out.json({ channel: channel ?? null, preset: preset ?? null, is_default, models, others_allowed: !needsVoice });
  if (needsVoice) out.line("A voice service may use only models that are marked as voice-optimised.");
  if (needsEconomy) out.line("An economy service may use no model that is marked as premium.");
  if (!needsVoice && !needsEconomy) out.line("Any model may be used. The marks bind only voice and economy services.");
  out.line();
  const mark = (isSet: boolean) => (isSet ? "yes" : dim("no"));
  const rows = models.map(({ provider, model, voice, premium, allowed }) => [
    provider ?? dim("any"),
    model,
    mark(voice),
    mark(premium),
    allowed ? green("yes") : red("no"),
  ]);
  out.table(["Provider", "Model", "Voice", "Premium", "Allowed"], rows);
  const others = `A model that matches none is ${needsVoice ? "not " : ""}allowed, and builtin always is.`;
  out.line(dim(`\n* stands for any text, and the most specific match decides. ${others}`));
}
