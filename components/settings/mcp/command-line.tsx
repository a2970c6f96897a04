import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";

const NAMES_A_SECRET = /(\b(?:env|scope):[A-Za-z_]\w*)/;

/** A word as a shell would need it, with whatever cannot be seen spelt out. An admin must not be shown less than runs. */
function spelt(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  return JSON.stringify(word).replace(/[^ -~]/gu, (letter) => `\\u{${letter.codePointAt(0)?.toString(16)}}`);
}

/** The whole environment and command line, never cut short. */
export function CommandLine({ command: { command, args, env } }: { command: Schemas["McpCommand"] }): ReactNode {
  return (
    <div className="rounded-lg border bg-sunken px-3 py-2 font-mono text-xs leading-5 wrap-anywhere whitespace-pre-wrap">
      {Object.entries(env).map(([name, value]) => (
        <div key={name} className="text-muted">
          {name}=
          {spelt(value)
            .split(NAMES_A_SECRET)
            .map((part, index) => (
              <span key={index} className={index % 2 === 1 ? "text-accent" : undefined}>
                {part}
              </span>
            ))}
        </div>
      ))}
      <div>
        <span className="font-semibold">{spelt(command)}</span> {args.map(spelt).join(" ")}
      </div>
    </div>
  );
}
