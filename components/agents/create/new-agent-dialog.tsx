import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { useFileDrop } from "@/components/import/use-file-drop";
import { createSandboxed, SandboxedFields } from "@/components/sandbox/new-sandboxed";
import { Banner } from "@/components/ui/banner";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Segmented } from "@/components/ui/segmented";
import { FolderChoice } from "./folder-choice";
import { asUpload, readFolder, type Folder } from "./read-folder";
import { TemplateChoice } from "./template-choice";

const BLANK = "blank";
const SOURCES = [
  { value: "template", label: "From a template" },
  { value: "folder", label: "From a folder" },
  { value: "sandbox", label: "With a sandbox" },
];

export default function NewAgentDialog({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter();
  const queryClient = useQueryClient();
  const [source, setSource] = useState("template");
  const [template, setTemplate] = useState(BLANK);
  const reading = useMutation({ mutationFn: readFolder, onMutate: () => setSource("folder") });
  const isDragging = useFileDrop(reading.mutate);
  const needsName = source === "sandbox" || (source === "template" && template === BLANK);
  const shown = isDragging ? "folder" : source;

  async function create(field: FieldReader): Promise<void> {
    router.push(await (source === "sandbox" ? createSandboxed(field) : createFromFiles(field)));
    await queryClient.invalidateQueries({ queryKey: ["agents"] });
  }

  async function createFromFiles(field: FieldReader): Promise<string> {
    const name = field("name").trim() || undefined;
    const body = source === "template" ? { template, name } : { files: await filesOf(reading.data), name };
    const { id } = await dataOf(api.POST("/agents", { body }));
    return `/agents/${id}?tab=files`;
  }

  return (
    <Dialog
      size="md"
      title="New agent"
      description="It gets a service of its own, and you can change every file afterwards."
      onClose={onClose}
    >
      <Form submitLabel="Create agent" align="end" onSubmit={create}>
        <Field label="Name">
          <Input
            name="name"
            maxLength={200}
            required={needsName}
            placeholder={needsName ? "" : `Optional: the ${source} has one`}
            autoComplete="off"
          />
        </Field>
        <Segmented label="Start from" options={SOURCES} value={source} onChange={setSource} />
        {shown === "template" && <TemplateChoice value={template} onChange={setTemplate} />}
        {shown === "sandbox" && <SandboxedFields />}
        {shown === "folder" && (
          <FolderChoice
            folder={reading.data}
            isReading={reading.isPending}
            isDragging={isDragging}
            onPick={reading.mutate}
          />
        )}
        {reading.error && <Banner tone="danger">The folder could not be read: {reading.error.message}</Banner>}
      </Form>
    </Dialog>
  );
}

async function filesOf(folder: Folder | undefined): Promise<Schemas["FileEdit"][]> {
  if (!folder) throw new Error("Choose a folder first.");
  if (folder.files.length === 0) throw new Error("This folder holds no file that an agent could use.");
  const files = await Promise.all(folder.files.map(asUpload)).catch(() => {
    throw new Error("A file has changed or gone since you chose the folder. Choose it again.");
  });
  if (folder.hasManifest) return files;
  const manifest = JSON.stringify({ name: folder.name || "New agent" }, null, 2);
  return [...files, { path: "switchboard.json", content: `${manifest}\n` }];
}
