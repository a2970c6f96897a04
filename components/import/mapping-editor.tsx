import { CopyCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { formatCount } from "@/components/ui/format";
import type { Mapping } from "@/lib/runtime/calls/schema";
import { ColumnChoices } from "./column-choices";
import { isAlike, isOpen, type DraftCall } from "./draft";
import { remap, useImport } from "./import-store";
import { RowPreview } from "./row-preview";
import { SpeakerChoices } from "./speaker-choices";
import { SpellingChoices } from "./spelling-choices";

export function MappingEditor({ call }: { call: DraftCall }): ReactNode {
  const calls = useImport((state) => state.calls);
  const { mapping, reading } = call;
  const change = (changes: Mapping): void => void remap(call, { ...mapping, ...changes });
  const alike = calls.filter((other) => other.mapping !== mapping && isOpen(other) && isAlike(other, call));
  const preview = reading.preview?.row_count ? reading.preview : undefined;

  return (
    <>
      <div className="grid grid-cols-2 gap-3 empty:hidden sm:grid-cols-3">
        {preview && <ColumnChoices preview={preview} mapping={mapping} onChange={change} />}
        <SpellingChoices reading={reading} mapping={mapping} onChange={change} />
      </div>
      {preview && <SpeakerChoices preview={preview} mapping={mapping} onChange={change} />}
      {preview && <RowPreview preview={preview} />}
      {Object.keys(mapping).length > 0 && alike.length > 0 && (
        <Button size="sm" icon={CopyCheck} onClick={() => alike.forEach((other) => void remap(other, mapping))}>
          Use these choices for {formatCount(alike.length, "other call")} like it
        </Button>
      )}
    </>
  );
}
