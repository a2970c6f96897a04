import type { IncomingMessage } from "node:http";
import { Refusal } from "@/lib/platform/errors";
import { sameSecret } from "@/lib/platform/secrets";
import { settings } from "@/lib/platform/settings";
import { unauthenticated } from "./actor";
import { bearerToken } from "./identify";
import { isInstanceAdmin } from "./users/accounts";
import { signedInUser } from "./users/sessions";

/** Whoever runs the server. No role in any workspace makes one. */
export interface InstanceAdmin {
  name: string;
}

/** The holder of the admin token, or in the console the user who set the instance up. */
export async function identifyInstanceAdmin(request: IncomingMessage): Promise<InstanceAdmin> {
  const token = bearerToken(request);
  const user = token ? undefined : await signedInUser(request);
  if (user) {
    if (await isInstanceAdmin(user)) return { name: user.name };
    throw new Refusal(
      "forbidden",
      "forbidden",
      "Only the user who set this server up, or its admin token, can do this.",
    );
  }

  const expected = settings().SWITCHBOARD_ADMIN_TOKEN;
  if (!expected) throw unauthenticated("admin_disabled", "Admin routes are off until SWITCHBOARD_ADMIN_TOKEN is set.");
  if (sameSecret(token ?? "", expected)) return { name: "the admin token" };
  throw unauthenticated("invalid_admin_token", "Send SWITCHBOARD_ADMIN_TOKEN as Authorization: Bearer.");
}
