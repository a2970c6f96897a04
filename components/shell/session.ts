import { createContext, use } from "react";
import type { Schemas } from "@/components/api/client";

export type Session = Schemas["Me"] & { workspace: NonNullable<Schemas["Me"]["workspace"]> };

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error("useSession works only inside the console's shell.");
  return session;
}

/** For hiding what the user's role cannot do. The server makes the real check. */
export function useCan(permission: Schemas["Permission"]): boolean {
  return useSession().permissions.includes(permission);
}
