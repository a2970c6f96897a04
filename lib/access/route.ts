import type { ServerResponse } from "node:http";
import { endpointsGuardedBy, type HttpContext } from "@/lib/platform/http/endpoint";
import { limitRate } from "@/lib/platform/rate-limit";
import { settings } from "@/lib/platform/settings";
import { unauthenticated, type Actor } from "./actor";
import { identify } from "./identify";
import { identifyInstanceAdmin } from "./instance-admin";
import { signedInUser } from "./users/sessions";

/** An endpoint inside a workspace. Its handler gets the `actor`. */
export const route = endpointsGuardedBy({
  schemes: ["apiKey", "bearer"],
  async identify(http) {
    const actor = await actorOfRequest(http);
    await limitActor(actor, http.env.outgoing);
    return { actor };
  },
});

/** It counts against no rate limit, so a stream can ask again for as long as it lasts. */
export function actorOfRequest({ env, req }: HttpContext): Promise<Actor> {
  return identify(env.incoming, { workspaceId: req.query("workspace"), serviceId: req.param("service") });
}

/** An endpoint for a person signed in to the console, in whichever workspace or none. */
export const userRoute = endpointsGuardedBy({
  schemes: ["session"],
  async identify({ env }) {
    const user = await signedInUser(env.incoming);
    if (!user) throw unauthenticated("not_signed_in", "Sign in to the console first. An API key cannot do this.");
    return { user };
  },
});

/** An endpoint for whoever runs the instance. Its handler gets the `admin`. */
export const adminRoute = endpointsGuardedBy({
  schemes: ["adminToken", "session"],
  identify: async ({ env }) => ({ admin: await identifyInstanceAdmin(env.incoming) }),
});

/** Keys and end users are limited. People in the console are not: a low limit would break its pages. */
export async function limitActor(actor: Actor, response?: ServerResponse): Promise<void> {
  if (actor.kind === "user") return;
  await limitRate(`${actor.kind}:${actor.workspaceId}:${actor.id}`, settings().SWITCHBOARD_RATE_LIMIT, response);
}
