import NextAuth, { CredentialsSignin, type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import type { NextRequest } from "next/server";

class TooManyAttempts extends CredentialsSignin {
  override code = "rate_limited";
}

/** The cookie holds only a session's id. The API looks it up on each request, so signing out ends it everywhere. */
function configFor(origin: string): NextAuthConfig {
  const { name, secret, maxAge } = switchboard.sessionCookie();
  const options = { httpOnly: true, sameSite: "lax", path: "/", secure: origin.startsWith("https:") } as const;
  return {
    secret,
    basePath: "/api/auth",
    trustHost: true,
    session: { strategy: "jwt", maxAge },
    cookies: { sessionToken: { name, options } },
    pages: { signIn: "/login", error: "/login" },
    providers: [Credentials({ credentials: { email: {}, password: {} }, authorize })],
    events: {
      async signOut(message) {
        if ("token" in message && message.token?.sub) await switchboard.signOut(message.token.sub);
      },
    },
    logger: {
      error(error) {
        // A wrong password, or a cookie from before the secret changed, is no fault of the server's.
        if (!(error instanceof CredentialsSignin) && !error.name.includes("JWTSession")) console.error(error);
      },
    },
  };
}

async function authorize({ email, password }: { email?: unknown; password?: unknown }): Promise<{ id: string } | null> {
  try {
    const id = await switchboard.signIn(String(email), String(password));
    return id ? { id } : null;
  } catch (error) {
    throw error instanceof Error && "code" in error && error.code === "rate_limited" ? new TooManyAttempts() : error;
  }
}

async function handle(request: NextRequest): Promise<Response> {
  const origin = request.headers.get("x-switchboard-origin") ?? request.nextUrl.origin;
  const { method, headers, nextUrl } = request;
  const body = method === "POST" ? await request.text() : undefined;
  const visitors = new Request(origin + nextUrl.pathname + nextUrl.search, { method, headers, body });
  // A plain Request, because NextRequest would turn 127.0.0.1 into localhost.
  return NextAuth(configFor(origin)).handlers.GET(visitors as NextRequest);
}

export { handle as GET, handle as POST };
