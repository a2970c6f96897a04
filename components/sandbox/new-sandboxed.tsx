import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { Field } from "@/components/ui/field";
import type { FieldReader } from "@/components/ui/form";
import { Input, Textarea } from "@/components/ui/input";

const INSTRUCTIONS =
  "You look after the project in your sandbox. Read a file before you change it, and say what you did.";

export function SandboxedFields(): ReactNode {
  return (
    <>
      <p className="text-muted">
        It works in a lasting sandbox of its own, with file, shell and git tools. You share it through a terminal.
      </p>
      <Field label="Instructions">
        <Textarea name="prompt" rows={3} defaultValue={INSTRUCTIONS} required />
      </Field>
      <Field label="Hosts it may reach" hint="With commas between them. With none it has no network.">
        <Input
          name="hosts"
          placeholder="github.com, *.example.com"
          className="font-mono"
          autoComplete="off"
          spellCheck={false}
        />
      </Field>
    </>
  );
}

/** Gives the page of its sandbox. */
export async function createSandboxed(field: FieldReader): Promise<string> {
  const body = {
    name: field("name"),
    system_prompt: field("prompt"),
    agent_type: "sandboxed",
    workspace_hosts: field("hosts").match(/[^\s,]+/g),
  } as const;
  const { id } = await dataOf(api.POST("/configs", { body }));
  return `/services/${id}?tab=sandbox`;
}
