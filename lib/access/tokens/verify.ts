import { createRemoteJWKSet, customFetch, jwtVerify, type JWTVerifyGetKey } from "jose";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import { forService } from "@/lib/platform/db/workspace";
import { cleanJson } from "@/lib/platform/clean";
import { egressFetch } from "@/lib/platform/egress/fetch";
import { messageOf, type Refusal } from "@/lib/platform/errors";
import { isId } from "@/lib/platform/ids";
import { JsonObject } from "@/lib/platform/schema";
import { validate } from "@/lib/platform/validate";
import { unauthenticated, type Actor, type ScopeClaims } from "../actor";
import { ScopeId } from "../schema";
import { loadTokenSettings } from "./settings";

const CLOCK_TOLERANCE_SECONDS = 5;

const Named = z.union([ScopeId, z.number().transform(String)]).nullish();
const Claims = z.object({ sub: Named, scope_id: Named, scopeContext: JsonObject.nullish() });

const keySets = new LRUCache<string, JWTVerifyGetKey>({
  max: 1000,
  memoMethod: (url) => createRemoteJWKSet(new URL(url), { [customFetch]: egressFetch }),
});

export function isJwt(credential: string): boolean {
  return credential.split(".").length === 3;
}

/** An end user, known by a JWT alone. */
export async function actorForToken(jwt: string, where: { workspaceId?: string; serviceId?: string }): Promise<Actor> {
  const workspaceId = where.serviceId ? await workspaceOfService(where.serviceId) : where.workspaceId;
  if (!workspaceId || !isId(workspaceId)) {
    throw invalidToken("its workspace is unknown. Check the service's id, or on other routes send X-Workspace-Id");
  }
  const { context, scopeId } = await verifyClaims(jwt, workspaceId);
  if (!scopeId) throw invalidToken("it has neither a scope_id nor a sub claim");
  return { workspaceId, kind: "end_user", id: scopeId, name: scopeId, role: null, claims: { scopeId, context } };
}

/** The scope is the token's `scope_id`, or else its `sub`. */
export async function verifyClaims(jwt: string, workspaceId: string): Promise<ScopeClaims> {
  const settings = await loadTokenSettings(workspaceId);
  if (settings.method === "off")
    throw invalidToken("this workspace has no JWT secret or JWKS URL. Set one in Settings");

  const key = settings.method === "jwks" ? keySets.memo(settings.jwks_url) : () => Buffer.from(settings.secret);
  try {
    const { payload } = await jwtVerify(jwt, key, {
      issuer: settings.issuer ?? undefined,
      audience: settings.audience ?? undefined,
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    });
    const claims = validate(Claims, cleanJson(payload), "claims");
    return { scopeId: claims.scope_id ?? claims.sub ?? undefined, context: claims.scopeContext ?? undefined };
  } catch (error) {
    throw invalidToken(messageOf(error));
  }
}

async function workspaceOfService(id: string): Promise<string | undefined> {
  if (!isId(id)) return undefined;
  const service = await forService(id, (db) => db.service.findUnique({ where: { id }, select: { workspaceId: true } }));
  return service?.workspaceId;
}

function invalidToken(cause: string): Refusal {
  return unauthenticated("invalid_token", `The JWT was refused: ${cause.replace(/\.$/, "")}.`);
}
