import type { ApiSpec } from "@/lib/agents/connections/spec-schema";
import { Access } from "@/lib/agents/connections/access-schema";
import type { ToolSetting } from "../../tools/tool";
import { credentialsOf, type Credentials } from "../credentials";

const PATIENCE_MS = 30_000;

/** A connection's credentials, if its document lies on its own server. No other host may have them. */
export async function credentialsFor(
  url: string,
  { name, spec }: { name: string; spec: ApiSpec },
  setting: ToolSetting,
): Promise<Credentials | undefined> {
  if (!spec.auth && Object.keys(spec.headers).length === 0) return undefined;
  const base = await setting.resolve(spec.baseUrl);
  if (!URL.canParse(base) || new URL(base).origin !== new URL(url).origin) return undefined;

  // A document is read for no end user, so there is no context to inject.
  const plain = { ...spec, contextInjection: {} };
  const prose = { surface: "", entities: "", rules: "", files: new Map() };
  const connection = { name, path: "", spec: plain, access: Access.parse({}), ...prose };
  return credentialsOf({ connection, setting, signal: AbortSignal.timeout(PATIENCE_MS) });
}
