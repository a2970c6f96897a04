"use client";

import { useState, type ReactNode } from "react";
import { CodeBlock } from "./code-block";

/** Beyond this many characters a value is cut until someone asks for the rest. */
const PREVIEW_LENGTH = 3000;

const TOKEN = /("(?:[^"\\]|\\.)*":?|\b(?:true|false|null)\b|-?\d[\d.e+-]*)/;

export function JsonView({ value, title }: { value: unknown; title?: string }): ReactNode {
  const [expanded, setExpanded] = useState(false);
  const json = JSON.stringify(value ?? null, null, 2);
  const isCut = !expanded && json.length > PREVIEW_LENGTH;
  const pieces = (isCut ? json.slice(0, PREVIEW_LENGTH) : json).split(TOKEN);

  return (
    <CodeBlock code={json} title={title}>
      {pieces.map((piece, index) => (
        // Splitting on a captured pattern puts the tokens at the odd places.
        <span key={index} className={index % 2 ? colorOf(piece) : "text-faint"}>
          {piece}
        </span>
      ))}
      {isCut && (
        <button type="button" className="link mt-1 block font-sans" onClick={() => setExpanded(true)}>
          Show all
        </button>
      )}
    </CodeBlock>
  );
}

function colorOf(token: string): string {
  if (token.endsWith(":")) return "text-ink";
  return token.startsWith('"') ? "text-accent" : "text-info";
}
