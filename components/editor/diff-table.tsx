import clsx from "clsx";
import { UnfoldVertical } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { formatCount } from "@/components/ui/format";
import { diffRows, stretchesOf, type DiffRow, type Stretch } from "./diff-rows";
import type { TextDiffProps } from "./text-diff";

const ROWS_AT_ONCE = 400;

const LOOKS = {
  same: { sign: "", row: "text-muted", word: "" },
  removed: { sign: "−", row: "bg-danger/8", word: "bg-danger/20" },
  added: { sign: "+", row: "bg-success/8", word: "bg-success/20" },
};

export default function DiffTable({ path, before, after }: TextDiffProps): ReactNode {
  const stretches = useMemo(() => stretchesOf(diffRows(before ?? "", after ?? "")), [before, after]);
  if (stretches.every(({ isQuiet }) => isQuiet)) {
    return <p className="px-3 py-2 text-xs text-faint">{whyNoLines(before, after)}</p>;
  }
  return (
    <table aria-label={`Changes to ${path}`} className="w-full font-mono text-xs leading-5">
      <tbody>
        {stretches.map((stretch, index) => (
          <StretchRows key={`${index} ${stretch.isQuiet}`} {...stretch} />
        ))}
      </tbody>
    </table>
  );
}

function whyNoLines(before: string | null, after: string | null): string {
  if (before === after) return "No differences.";
  return before === null || after === null ? "The file is empty." : "Only the line break at the end differs.";
}

function StretchRows({ isQuiet, rows }: Stretch): ReactNode {
  const [shown, setShown] = useState(isQuiet && rows.length > 1 ? 0 : ROWS_AT_ONCE);
  return (
    <>
      {rows.slice(0, shown).map((row, index) => (
        <Row key={index} {...row} />
      ))}
      {shown < rows.length && (
        <tr>
          <td colSpan={4} className="p-0">
            <button
              type="button"
              onClick={() => setShown(shown + ROWS_AT_ONCE)}
              className="flex h-6 w-full items-center gap-2 bg-sunken px-3 font-sans text-2xs text-faint -outline-offset-2 hover:text-ink"
            >
              <UnfoldVertical className="size-3" />
              {formatCount(rows.length - shown, isQuiet ? "unchanged line" : "more line")}
            </button>
          </td>
        </tr>
      )}
    </>
  );
}

function Row({ kind, before, after, pieces }: DiffRow): ReactNode {
  const { sign, row, word } = LOOKS[kind];
  const number = "w-9 min-w-9 pr-1 text-right text-2xs leading-5 text-faint tabular-nums select-none";
  return (
    <tr className={clsx("align-top", row)}>
      <td className={number}>{before}</td>
      <td className={number}>{after}</td>
      <td className="w-6 min-w-6 text-center text-muted select-none">{sign}</td>
      <td className="pr-3 wrap-anywhere whitespace-pre-wrap">
        {pieces.map(({ text, isChanged }, index) => (
          <span key={index} className={clsx(isChanged && ["rounded-xs", word])}>
            {text}
          </span>
        ))}
      </td>
    </tr>
  );
}
