import type { IncomingMessage } from "node:http";
import { parse as parseCookies } from "hono/utils/cookie";
import { decode } from "next-auth/jwt";
import { instanceDb } from "@/lib/platform/db/connection";
import { Refusal } from "@/lib/platform/errors";
import { isCrossOrigin } from "@/lib/platform/http/origin";
import { newId } from "@/lib/platform/ids";
import { deriveKey } from "@/lib/platform/secrets";
import { checkPassword, USER_FIELDS } from "./accounts";
import { Email, type User } from "./schema";

const SESSION_SECONDS = 30 * 24 * 3600;

/** How next-auth seals a session's id in a cookie. Browsers share cookies between ports, so each instance names its own. */
export function sessionCookie(): { name: string; secret: string; maxAge: number } {
  return {
    name: `switchboard-${deriveKey("cookie name").toString("hex", 0, 4)}.session-token`,
    secret: deriveKey("session cookie").toString("hex"),
    maxAge: SESSION_SECONDS,
  };
}

/** The id of a new session, if the email and password are right. */
export async function signIn(email: string, password: string): Promise<string | undefined> {
  const address = Email.safeParse(email);
  const user = address.success ? await checkPassword(address.data, password) : undefined;
  if (!user) return undefined;

  const { session } = instanceDb();
  await session.deleteMany({ where: { userId: user.id, expiresAt: { lt: new Date() } } });
  const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000);
  return (await session.create({ data: { id: newId(), userId: user.id, expiresAt } })).id;
}

export async function signOut(sessionId: string): Promise<void> {
  await instanceDb().session.deleteMany({ where: { id: sessionId } });
}

export async function signedInUser(request: IncomingMessage): Promise<User | undefined> {
  const { name, secret } = sessionCookie();
  const token = parseCookies(request.headers.cookie ?? "", name)[name];
  const sealed = await decode({ token, secret, salt: name }).catch(() => null);
  if (!sealed?.sub) return undefined;

  if (isCrossOrigin(request)) {
    const message =
      `A page at ${request.headers.origin} may not use your console session. ` +
      "If that is this console behind a proxy, set SWITCHBOARD_PUBLIC_URL to it.";
    throw new Refusal("forbidden", "cross_origin", message);
  }
  const session = await instanceDb().session.findUnique({
    where: { id: sealed.sub, expiresAt: { gt: new Date() } },
    select: { user: { select: USER_FIELDS } },
  });
  return session?.user;
}
