import type { ReactNode } from "react";
import { Logo } from "@/components/ui/logo";

/** The frame of every page outside a workspace, on a field of jacks. */
export function AuthFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="relative isolate flex min-h-dvh flex-col items-center justify-center gap-6 p-4 pb-[12vh]">
      <div className="absolute inset-0 -z-10 bg-[radial-gradient(circle,transparent_3px,var(--line-strong)_3.5px,var(--line-strong)_4.5px,transparent_5px)] mask-radial-from-0% mask-radial-to-65% bg-size-[32px_32px] bg-center opacity-70" />
      <p className="flex items-center gap-2.5 text-xl font-semibold tracking-tight">
        <Logo className="size-8" />
        Switchboard
      </p>
      <div className="w-full max-w-sm rounded-xl border bg-surface p-6 shadow-float">{children}</div>
    </main>
  );
}

export function AuthHeading({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="not-last:mb-5">
      <h1 className="text-lg font-semibold tracking-tight wrap-anywhere">{title}</h1>
      <p className="mt-1 text-muted">{children}</p>
    </div>
  );
}
