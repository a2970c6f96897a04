import { useState, type ReactNode } from "react";
import { Banner } from "@/components/ui/banner";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Select } from "@/components/ui/select";
import { AuthFields, authFrom } from "./auth-fields";
import { AddressField, CodeField, NameField } from "./fields";
import { saveConnection, type WayProps } from "./queries";

const TRANSPORTS = [
  { value: "http", label: "HTTP" },
  { value: "sse", label: "SSE" },
  { value: "stdio", label: "A command (stdio)" },
];

export function McpServer({ agentId, onAdded, children }: WayProps): ReactNode {
  const [name, setName] = useState("");
  const [transport, setTransport] = useState("http");

  async function save(field: FieldReader): Promise<void> {
    const place =
      transport === "stdio" ? commandFrom(field) : { url: field("url").trim(), auth: authFrom(field, name) };
    await saveConnection(agentId, name, {
      "spec.json": { protocol: "mcp", transport, ...place, trust: field("trust") !== "" || undefined },
      "access.json": { unlisted: { reads: false, writes: field("confirm") !== "" } },
    });
    await onAdded(name);
  }

  return (
    <Form submitLabel="Add server" align="end" onSubmit={save}>
      <div className="grid gap-4 sm:grid-cols-2">
        <NameField
          hint="Its tools' names start with this."
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <Field label="Transport">
          <Select options={TRANSPORTS} value={transport} onChange={setTransport} />
        </Field>
      </div>
      {transport === "stdio" ? (
        <>
          <CodeField
            label="Command"
            name="command"
            hint="No shell reads it. Put quotes around an argument that holds a space."
            placeholder="npx -y some-mcp-server"
            pattern=".*\S.*"
            required
          />
          <CodeField
            label="Secrets that it gets"
            name="secrets"
            hint="Their names, each of which becomes a variable of its environment."
            placeholder="API_TOKEN, REGION"
            pattern="[\w\s,]*"
          />
          <Banner>It runs only once the admin of this instance has approved the command.</Banner>
        </>
      ) : (
        <>
          <AddressField label="URL" name="url" placeholder="https://mcp.example.com/mcp" />
          <AuthFields connection={name} />
        </>
      )}
      <div className="space-y-2">
        <Checkbox name="confirm" label="Ask the user before any tool that may write" defaultChecked />
        <Checkbox name="trust" label="Believe the server when it says that a tool only reads" />
      </div>
      {children}
    </Form>
  );
}

function commandFrom(field: FieldReader): object {
  const words = field("command").match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  const [command, ...args] = words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
  const secrets = field("secrets").match(/\w+/g) ?? [];
  return { command, args, env: Object.fromEntries(secrets.map((name) => [name, `env:${name}`])) };
}
