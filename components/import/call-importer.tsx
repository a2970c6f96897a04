import { FolderDown } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { ImportDialog } from "./import-dialog";
import { addFiles, clearImport } from "./import-store";
import { useFileDrop } from "./use-file-drop";

interface CallImporterProps {
  isOpen: boolean;
  onOpenChange: (isOpen: boolean) => void;
}

/** The import dialog, which also opens when files are dropped anywhere on the page. */
export function CallImporter({ isOpen, onOpenChange }: CallImporterProps): ReactNode {
  const isDragging = useFileDrop((files) => {
    onOpenChange(true);
    void addFiles(files);
  });
  useEffect(() => (isOpen ? clearImport : undefined), [isOpen]);

  return (
    <>
      {isOpen && <ImportDialog onClose={() => onOpenChange(false)} />}
      {isDragging && (
        <div className="pointer-events-none fixed inset-3 z-50 grid place-content-center justify-items-center gap-2 rounded-2xl border-2 border-dashed border-accent bg-surface/90">
          <FolderDown className="size-7 text-accent" />
          <p className="text-base font-medium">Drop to import calls</p>
          <p className="text-muted">Transcripts, recordings or whole folders</p>
        </div>
      )}
    </>
  );
}
