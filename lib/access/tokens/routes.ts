import { route } from "../route";
import { TokenSettings, TokenSettingsChange } from "./schema";
import { getTokenSettings, setTokenSettings } from "./settings";

const tag = "Workspaces";
const path = "/workspace/token-settings";

export const tokenRoutes = [
  route(
    { method: "get", path, tag, summary: "Get how end-user tokens are checked", reply: TokenSettings },
    ({ actor }) => getTokenSettings(actor),
  ),
  route(
    {
      method: "put",
      path,
      tag,
      summary: "Set how end-user tokens are checked",
      description: "The `scope_id` and `scopeContext` claims of a valid JWT beat what a request's body says.",
      body: TokenSettingsChange,
      reply: TokenSettings,
    },
    ({ actor, body }) => setTokenSettings(actor, body),
  ),
];
