import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import { TextDiff, type TextDiffProps } from "@/components/editor/text-diff";
import { Badge } from "@/components/ui/badge";

/** The rest of a long list start folded. */
const OPEN_AT_FIRST = 8;

export function FileDiffs({ files }: { files: TextDiffProps[] }): ReactNode {
  return (
    <div className="space-y-3">
      {files.map((file, index) => (
        <FileDiff key={file.path} file={file} defaultOpen={index < OPEN_AT_FIRST} />
      ))}
    </div>
  );
}

function FileDiff({ file, defaultOpen }: { file: TextDiffProps; defaultOpen: boolean }): ReactNode {
  const [isOpen, setOpen] = useState(defaultOpen);
  return (
    <div className="overflow-clip rounded-lg border bg-surface">
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
        className="flex h-8 w-full items-center gap-2 rounded-lg bg-sunken px-2 text-left -outline-offset-2 aria-expanded:rounded-b-none aria-expanded:border-b"
      >
        <ChevronRight className={clsx("size-3.5 shrink-0 text-faint transition-transform", isOpen && "rotate-90")} />
        <span className="truncate font-mono text-xs font-medium">{file.path}</span>
        {file.before === null && <Badge tone="success">Added</Badge>}
        {file.after === null && <Badge tone="danger">Deleted</Badge>}
      </button>
      {isOpen && <TextDiff {...file} />}
    </div>
  );
}
