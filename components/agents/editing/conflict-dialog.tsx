import { useState, type ReactNode } from "react";
import { CodeEditor } from "@/components/editor/code-editor";
import { TextDiff } from "@/components/editor/text-diff";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Segmented } from "@/components/ui/segmented";
import type { Clash, Draft } from "./draft";
import { mergeTexts } from "./merge";

type Keep = "both" | "mine" | "theirs";

interface Resolution extends Clash {
  keep: Keep;
  /** Absent where one of the two deleted the file. */
  merged?: { text: string; overlaps: boolean };
}

interface ConflictDialogProps {
  clashes: Clash[];
  theirVersion: number;
  /** Gets each file's draft, now over their text. */
  onResolve: (drafts: Draft[]) => void;
  onClose: () => void;
}

export default function ConflictDialog({ clashes, theirVersion, onResolve, onClose }: ConflictDialogProps): ReactNode {
  const [files, setFiles] = useState(() => clashes.map(propose));
  const change = (next: Resolution): void => setFiles(files.map((file) => (file.path === next.path ? next : file)));

  return (
    <Dialog
      size="lg"
      title="A newer version was saved"
      description={`Version ${theirVersion} differs from what you started with. Red is theirs, and green is what you would save in its place. Their version stays in the history.`}
      onClose={onClose}
    >
      <div className="space-y-3">
        {files.map((file) => (
          <FileConflict key={file.path} file={file} onChange={change} />
        ))}
      </div>
      <div className="mt-4 flex justify-end gap-2">
        <Button onClick={onClose}>Keep editing</Button>
        <Button variant="primary" onClick={() => onResolve(files.map(asDraft))}>
          Save the result
        </Button>
      </div>
    </Dialog>
  );
}

function propose(clash: Clash): Resolution {
  const { before, after, theirs } = clash;
  // A text is kept rather than a deletion.
  if (after === null || theirs === null) return { ...clash, keep: after === null ? "theirs" : "mine" };
  return { ...clash, keep: "both", merged: mergeTexts(before ?? "", after, theirs) };
}

function asDraft({ path, keep, merged, after, theirs }: Resolution): Draft {
  return { path, before: theirs, after: { both: merged?.text ?? after, mine: after, theirs }[keep] };
}

function FileConflict({ file, onChange }: { file: Resolution; onChange: (file: Resolution) => void }): ReactNode {
  const { path, keep, merged, theirs } = file;
  const options = [
    ...(merged ? [{ value: "both" as const, label: "Combine" }] : []),
    { value: "mine" as const, label: "Mine" },
    { value: "theirs" as const, label: "Theirs" },
  ];
  return (
    <section aria-label={path} className="overflow-clip rounded-lg border">
      <div className="flex flex-wrap items-center gap-2 border-b bg-sunken py-1.5 pr-1.5 pl-3">
        <span className="truncate font-mono text-xs font-medium">{path}</span>
        <Badge tone={merged?.overlaps === false ? "success" : "warning"} className="mr-auto">
          {situationOf(file)}
        </Badge>
        <Segmented
          label={`What to keep of ${path}`}
          options={options}
          value={keep}
          onChange={(keep) => onChange({ ...file, keep })}
        />
      </div>
      <div className="max-h-[45vh] overflow-y-auto">
        {keep === "both" && merged && (
          <CodeEditor
            path={path}
            label={`${path}, combined`}
            value={merged.text}
            theirs={theirs ?? ""}
            onChange={(text) => onChange({ ...file, merged: { ...merged, text } })}
          />
        )}
        {keep === "mine" && <TextDiff {...asDraft(file)} />}
        {keep === "theirs" && (
          <>
            <p className="border-b px-3 py-2 text-xs text-muted">
              Your change is dropped, and this one of theirs stays.
            </p>
            <TextDiff path={path} before={file.before} after={theirs} />
          </>
        )}
      </div>
    </section>
  );
}

function situationOf({ merged, theirs }: Resolution): string {
  if (merged) return merged.overlaps ? "You changed the same lines" : "Both changes fit";
  return theirs === null ? "They deleted what you edited" : "They edited what you deleted or moved";
}
