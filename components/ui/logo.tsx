import type { ReactNode } from "react";

/** Two jacks and the cord between them. */
export function Logo({ className }: { className: string }): ReactNode {
  return (
    <svg viewBox="0 0 32 32" aria-hidden className={className}>
      <rect width="32" height="32" rx="8" className="fill-accent" />
      <path d="M22 10h-8.5a3 3 0 0 0 0 6h5a3 3 0 0 1 0 6H10" strokeWidth="2.2" className="fill-none stroke-on-accent" />
      <circle cx="22" cy="10" r="3" className="fill-on-accent" />
      <circle cx="10" cy="22" r="3" className="fill-on-accent" />
    </svg>
  );
}
