import type { IncomingMessage } from "node:http";
import { unauthenticated, type Actor } from "./actor";
import { actorForKey } from "./keys/verify";
import { actorForMember } from "./members/membership";
import { actorForToken, isJwt, verifyClaims } from "./tokens/verify";
import { signedInUser } from "./users/sessions";

export interface Hints {
  /** A key or a JWT that came some other way than in a header, as on a browser's WebSocket. */
  token?: string;
  /** The workspace that a session or a JWT means. A key knows its own. */
  workspaceId?: string;
  /** The service in the path, whose workspace a JWT means. */
  serviceId?: string;
}

/** Who sent a request: an API key, an end user's JWT, a key together with a JWT, or a console session. */
export async function identify(request: IncomingMessage, hints: Hints): Promise<Actor> {
  const given = [request.headers["x-api-key"]?.toString(), bearerToken(request), hints.token];
  const key = given.find((credential) => credential && !isJwt(credential));
  const jwt = given.find((credential) => credential && isJwt(credential));
  const workspaceId = request.headers["x-workspace-id"]?.toString() ?? hints.workspaceId;

  if (key) {
    const actor = await actorForKey(key);
    return jwt ? { ...actor, claims: await verifyClaims(jwt, actor.workspaceId) } : actor;
  }
  if (jwt) return actorForToken(jwt, { workspaceId, serviceId: hints.serviceId });

  const user = await signedInUser(request);
  if (user) return actorForMember(user, workspaceId);
  throw unauthenticated("missing_api_key", "No API key was sent. Put one in X-API-Key or Authorization: Bearer.");
}

export function bearerToken(request: IncomingMessage): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
}
