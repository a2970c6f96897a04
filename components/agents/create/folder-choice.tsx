import clsx from "clsx";
import { FolderUp } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { chosenFiles, type PickedFile } from "@/components/import/picked-files";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { formatBytes, formatCount } from "@/components/ui/format";
import type { Folder } from "./read-folder";

const MOST_LISTED = 200;

interface FolderChoiceProps {
  folder: Folder | undefined;
  isReading: boolean;
  isDragging: boolean;
  onPick: (files: PickedFile[]) => void;
}

export function FolderChoice({ folder, isReading, isDragging, onPick }: FolderChoiceProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <div className="space-y-3">
      <div
        className={clsx(
          "flex items-center gap-3 rounded-lg border border-dashed px-4",
          folder ? "py-3" : "flex-col py-10 text-center",
          isDragging ? "border-accent bg-accent/5" : "border-line-strong bg-sunken",
        )}
      >
        <FolderUp className="size-5 shrink-0 text-faint" />
        <div className="min-w-0 flex-1">
          <p className="font-medium wrap-anywhere">
            {folder ? folder.name || "Your files" : "Drop an agent's folder here"}
          </p>
          {!folder && <p className="text-muted">.env, .git, node_modules and binary files never leave your machine.</p>}
        </div>
        <Button busy={isReading} onClick={() => input.current?.click()}>
          {folder ? "Choose another" : "Choose a folder"}
        </Button>
        <input
          ref={input}
          type="file"
          hidden
          {...{ webkitdirectory: "" }}
          onChange={({ currentTarget }) => {
            onPick(chosenFiles(currentTarget.files));
            // Or choosing the same folder again, once mended, would count as no change.
            currentTarget.value = "";
          }}
        />
      </div>
      {folder && <Contents {...folder} />}
    </div>
  );
}

function Contents({ files, leftOut, hasManifest }: Folder): ReactNode {
  const size = formatBytes(files.reduce((total, { file }) => total + file.size, 0));
  return (
    <>
      <div className="divide-y rounded-lg border">
        <Listing
          title={`${formatCount(files.length, "file")} to upload, ${size}`}
          label="To upload"
          rows={files.map(({ path, file }) => ({ path, note: formatBytes(file.size) }))}
        />
        {leftOut.length > 0 && (
          <Listing
            title={`${leftOut.length} left out`}
            label="Left out"
            rows={leftOut.map(({ path, reason }) => ({ path, note: reason }))}
          />
        )}
      </div>
      {!hasManifest && (
        <Banner>
          There is no switchboard.json at the top of this folder, so one is made for it. Documents count only if they
          lie in a folder named knowledge within it.
        </Banner>
      )}
    </>
  );
}

function Listing({
  title,
  label,
  rows,
}: {
  title: string;
  label: string;
  rows: { path: string; note: string }[];
}): ReactNode {
  return (
    <Disclosure defaultOpen summary={<span className="text-xs font-medium">{title}</span>}>
      <ul aria-label={label} tabIndex={0} className="max-h-32 overflow-y-auto pr-2 pl-5.5 text-xs leading-5">
        {rows.slice(0, MOST_LISTED).map(({ path, note }) => (
          <li key={path} className="flex justify-between gap-3">
            <span className="truncate font-mono text-muted">{path}</span>
            <span className="whitespace-nowrap text-faint">{note}</span>
          </li>
        ))}
        {rows.length > MOST_LISTED && <li className="text-faint">and {rows.length - MOST_LISTED} more</li>}
      </ul>
    </Disclosure>
  );
}
