import { FilePlus, FolderPlus, type LucideIcon } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { addFiles } from "./import-store";
import { chosenFiles } from "./picked-files";

export function FileChooser(): ReactNode {
  return (
    <>
      <ChooseButton icon={FilePlus} label="Add files" />
      <ChooseButton icon={FolderPlus} label="Add a folder" isFolder />
    </>
  );
}

function ChooseButton({ icon, label, isFolder }: { icon: LucideIcon; label: string; isFolder?: boolean }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={icon} onClick={() => input.current?.click()}>
        {label}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        {...(isFolder && { webkitdirectory: "" })}
        onChange={({ currentTarget }) => {
          void addFiles(chosenFiles(currentTarget.files));
          // Or choosing the same file again, once mended, would count as no change.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
