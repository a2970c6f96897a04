import { sessionCookie, signIn, signOut } from "@/lib/access/users/sessions";

const bridge = { sessionCookie, signIn, signOut };

declare global {
  /** Next's bundle would load its own copy of any module, so its route handlers reach the running server through this. */
  var switchboard: typeof bridge;
}

export function openBridge(): void {
  globalThis.switchboard = bridge;
}
