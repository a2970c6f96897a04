import { route } from "@/lib/access/route";
import { ModelCheck, ModelSettings, ModelSettingsChange, ModelTrial } from "./schema";
import { getModelSettings, setDefaultModel, tryModel } from "./settings";

const tag = "Models";

export const modelRoutes = [
  route({ method: "get", path: "/models", tag, summary: "Get model settings", reply: ModelSettings }, ({ actor }) =>
    getModelSettings(actor),
  ),
  route(
    {
      method: "patch",
      path: "/models",
      tag,
      summary: "Choose the default model",
      body: ModelSettingsChange,
      reply: ModelSettings,
    },
    ({ actor, body }) => setDefaultModel(actor, body.default_model),
  ),
  route(
    {
      method: "post",
      path: "/models/check",
      tag,
      summary: "Try a model with one tiny call",
      body: ModelTrial,
      reply: ModelCheck,
    },
    ({ actor, body }) => tryModel(actor, body),
  ),
];
