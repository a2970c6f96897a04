import { FileUp } from "lucide-react";
import { useRef, type ComponentProps, type ReactNode } from "react";
import { asUpload } from "@/components/agents/create/read-folder";
import { Button } from "@/components/ui/button";
import type { GivenDocument } from "@/lib/runtime/connections/documents/schema";
import { MOST_DOCUMENT_BYTES } from "@/lib/runtime/connections/documents/source";

export async function documentOf(file: File): Promise<GivenDocument> {
  if (file.size > MOST_DOCUMENT_BYTES) throw new Error(`${file.name} is too large to be read. Import a part of it.`);
  const { content_base64 } = await asUpload({ path: file.name, file });
  return { content_base64, file_name: file.name };
}

type ChooseFileProps = ComponentProps<typeof Button> & { onPick: (file: File) => void };

export function ChooseFile({ onPick, ...button }: ChooseFileProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={FileUp} onClick={() => input.current?.click()} {...button} />
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          const [file] = currentTarget.files ?? [];
          if (file) onPick(file);
          // Or choosing the same file again, once mended, would count as no change.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
