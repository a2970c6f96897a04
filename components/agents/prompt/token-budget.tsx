import clsx from "clsx";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { Card } from "@/components/ui/card";
import { formatCount, formatTokens } from "@/components/ui/format";
import { fileUrl } from "../links";
import { GROUP_OF, GROUPS, tokensOf, type Group, type Preview } from "./groups";

const MOST_LINES = 12;

interface Line {
  name: string;
  path?: string;
  /** How many of its tokens are in this prompt. */
  used: number;
  tokens: number;
}

export function TokenBudget({ agent, preview }: { agent: Schemas["Agent"]; preview: Preview }): ReactNode {
  const groups = (Object.keys(GROUPS) as Group[])
    .map((group) => ({ group, tokens: tokensOf(group, preview), lines: linesOf(group, preview) }))
    .filter(({ lines }) => lines.length > 0);

  return (
    <Card flush title="Tokens" className="lg:order-last">
      <div className="space-y-2.5 p-4">
        <p className="text-muted">
          <span className="text-xl font-semibold text-ink tabular-nums">{formatTokens(preview.tokens)}</span> before the
          history
        </p>
        <div aria-hidden className="flex h-2 gap-0.5 overflow-clip rounded-full">
          {groups.map(
            ({ group, tokens }) =>
              tokens > 0 && <span key={group} className={GROUPS[group]} style={{ flex: `${tokens} 0 2px` }} />,
          )}
        </div>
      </div>
      {groups.map(({ group, tokens, lines }) => (
        <section key={group} aria-label={`Tokens of ${group.toLowerCase()}`} className="border-t px-4 py-2.5">
          <h3 className="flex items-center gap-2 font-medium">
            <span className={clsx("size-2 rounded-xs", GROUPS[group])} />
            {group}
            <span className="ml-auto tabular-nums">{formatTokens(tokens)}</span>
          </h3>
          <Lines agent={agent} lines={lines} />
        </section>
      ))}
      <p className="border-t bg-sunken px-4 py-2.5 text-xs text-faint">
        Counted with OpenAI&apos;s o200k encoding. Other providers count somewhat differently.
      </p>
    </Card>
  );
}

function linesOf(group: Group, preview: Preview): Line[] {
  if (group === "Tools") return [...preview.tools.map(whole), ...guidanceLines(preview)];
  if (group === "Knowledge") return documentLines(preview);
  const parts = preview.parts.filter(({ kind }) => GROUP_OF[kind] === group && kind !== "skill").map(whole);
  if (group !== "Skills") return parts;
  return [...parts, ...preview.skills.map(({ loaded, ...skill }) => ({ ...skill, used: loaded ? skill.tokens : 0 }))];
}

function guidanceLines({ parts }: Preview): Line[] {
  const guidance = parts.filter(({ kind }) => kind === "tool");
  return guidance.map(({ name, tokens }) => whole({ name: `Guidance for ${name}`, tokens }));
}

function documentLines(preview: Preview): Line[] {
  const lines = preview.documents
    .map(({ path, tokens, tokens_in_prompt: used }) => ({ name: path.replace("knowledge/", ""), path, used, tokens }))
    .sort((one, other) => other.used - one.used);
  const rest = lines.reduce((left, { used }) => left - used, tokensOf("Knowledge", preview));
  return rest > 0 ? [whole({ name: "Labels around passages", tokens: rest }), ...lines] : lines;
}

function whole({ name, tokens }: { name: string; tokens: number }): Line {
  return { name, used: tokens, tokens };
}

function Lines({ agent, lines }: { agent: Schemas["Agent"]; lines: Line[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? lines : lines.slice(0, MOST_LINES);
  return (
    <ul className="mt-0.5 pl-4 text-xs leading-6 text-muted">
      {shown.map(({ name, path, used, tokens }) => (
        <li key={path ?? name} className="flex justify-between gap-3">
          {path ? (
            <Link
              href={fileUrl(agent, path)}
              prefetch={false}
              className="truncate underline-offset-2 hover:text-ink hover:underline"
            >
              {name}
            </Link>
          ) : (
            <span className="truncate">{name}</span>
          )}
          <span className="whitespace-nowrap tabular-nums">
            {formatTokens(used)}
            {used < tokens && <span className="text-faint"> of {formatTokens(tokens)}</span>}
          </span>
        </li>
      ))}
      {shown.length < lines.length && (
        <li>
          <button type="button" className="link" onClick={() => setShowsAll(true)}>
            Show {formatCount(lines.length - shown.length, "other")}
          </button>
        </li>
      )}
    </ul>
  );
}
