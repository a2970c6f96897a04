import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { useFileDrop } from "@/components/import/use-file-drop";
import { Banner } from "@/components/ui/banner";
import { Form, type FieldReader } from "@/components/ui/form";
import type { NewConnection } from "@/lib/runtime/connections/documents/schema";
import { ChooseFile, documentOf } from "./document-file";
import { AddressField, SecretNameField } from "./fields";
import { ImportForm } from "./import-form";
import type { WayProps } from "./queries";

export function FromDocument(props: WayProps): ReactNode {
  const reading = useMutation({
    async mutationFn(from: File | NewConnection) {
      const body = from instanceof File ? await documentOf(from) : from;
      const params = { path: { id: props.agentId } };
      return { given: body, preview: await dataOf(api.POST("/agents/{id}/connection-preview", { params, body })) };
    },
  });
  const isDragging = useFileDrop(([picked]) => picked && reading.mutate(picked.file));
  const isOfFile = reading.variables instanceof File;

  function read(field: FieldReader): Promise<unknown> {
    const auth = field("secret") ? ({ type: "bearer", token: `env:${field("secret")}` } as const) : undefined;
    return reading.mutateAsync({ url: field("url").trim(), auth });
  }

  if (reading.data) return <ImportForm {...props} {...reading.data} onBack={reading.reset} />;
  return (
    <Form submitLabel="Read the document" align="end" onSubmit={read}>
      <div className="grid gap-4 sm:grid-cols-[2fr_1fr]">
        <AddressField
          label="Address"
          name="url"
          hint="Of an OpenAPI or Swagger document, or of a GraphQL endpoint."
          placeholder="https://api.example.com/openapi.json"
        />
        <SecretNameField
          label="Name of a secret"
          name="secret"
          hint="Only if reading it takes a token."
          placeholder="API_TOKEN"
        />
      </div>
      <div
        className={clsx(
          "flex flex-col items-center gap-3 rounded-lg border border-dashed px-4 py-8 text-center",
          isDragging ? "border-accent bg-accent/5" : "border-line-strong bg-sunken",
        )}
      >
        <div>
          <p className="font-medium">Or drop the document here</p>
          <p className="text-muted">JSON, YAML, a GraphQL schema or the result of an introspection query.</p>
        </div>
        <ChooseFile busy={isOfFile && reading.isPending} onPick={reading.mutate}>
          Choose a file
        </ChooseFile>
      </div>
      {isOfFile && reading.error && <Banner tone="danger">{reading.error.message}</Banner>}
    </Form>
  );
}
