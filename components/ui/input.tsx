import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

export const CONTROL =
  "rounded-md border border-line-strong bg-raised text-sm text-ink shadow-control placeholder:text-faint " +
  "focus-visible:border-accent focus-visible:outline-3 focus-visible:outline-offset-0 focus-visible:outline-accent/20 " +
  "disabled:opacity-60 aria-invalid:border-danger";

export function Input({ className, ...rest }: ComponentProps<"input">): ReactNode {
  return <input className={clsx(CONTROL, "h-8 w-full min-w-0 px-2.5", className)} {...rest} />;
}

export function Textarea({ className, ...rest }: ComponentProps<"textarea">): ReactNode {
  return <textarea className={clsx(CONTROL, "block w-full px-2.5 py-1.5", className)} {...rest} />;
}

/** For keys and secrets: masked, and never filled in with the user's own password. */
export function SecretInput(props: ComponentProps<"input">): ReactNode {
  return <Input type="password" autoComplete="new-password" spellCheck={false} {...props} />;
}
