"use client";

import type { ReactNode } from "react";
import { ApiError } from "@/components/api/error";
import { AuthFrame, AuthHeading } from "@/components/auth/auth-frame";
import { Button } from "@/components/ui/button";
import { Logo } from "@/components/ui/logo";
import { ErrorState } from "@/components/ui/states";
import { Frame } from "./frame";
import { NewWorkspaceForm } from "./new-workspace-form";
import { SessionContext } from "./session";
import { leaveConsole } from "./sign-out";
import { useMe } from "./use-me";

/** Pages render only once the session is known, so they run in the browser alone and can count on a workspace. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const { data: me, error, refetch } = useMe();

  if (!me) {
    const isLeaving = error instanceof ApiError && error.status === 401;
    return (
      <main className="flex h-dvh">
        {error && !isLeaving ? (
          <ErrorState error={error} onRetry={refetch} />
        ) : (
          <Logo className="m-auto size-8 animate-pulse opacity-60" />
        )}
      </main>
    );
  }

  if (!me.workspace) {
    return (
      <AuthFrame>
        <AuthHeading title="You are in no workspace">Ask for an invitation, or start one of your own.</AuthHeading>
        <NewWorkspaceForm actions={<Button onClick={leaveConsole}>Sign out</Button>} />
      </AuthFrame>
    );
  }

  return (
    <SessionContext value={{ ...me, workspace: me.workspace }}>
      <Frame key={me.workspace.id}>{children}</Frame>
    </SessionContext>
  );
}
