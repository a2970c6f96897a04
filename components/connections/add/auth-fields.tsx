import { useState, type ReactNode } from "react";
import { Code } from "@/components/ui/code-block";
import { Field } from "@/components/ui/field";
import type { FieldReader } from "@/components/ui/form";
import { Select } from "@/components/ui/select";
import type { Auth } from "@/lib/agents/connections/auth-schema";
import { secretNameOf } from "@/lib/runtime/connections/documents/names";
import { AddressField, CodeField } from "./fields";

const KINDS = [
  { value: "none", label: "None" },
  { value: "bearer", label: "Bearer token" },
  { value: "api_key", label: "API key in a header" },
  { value: "api_key_query", label: "API key in the query" },
  { value: "basic", label: "User and password" },
  { value: "oauth2", label: "OAuth2 client credentials" },
];

/** How a connection signs in. Its secrets are named after it, and set on its page. */
export function AuthFields({ connection }: { connection: string }): ReactNode {
  const [kind, setKind] = useState("none");
  const auth = authFrom((name) => (name === "auth" ? kind : ""), connection || "name");
  const secrets = JSON.stringify(auth ?? {}).match(/(?<=env:)\w+/g);
  const hint = secrets && (
    <>
      You set <Code>{secrets.join(", ")}</Code> on the next page.
    </>
  );
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <Field label="Authentication" hint={hint}>
        <Select name="auth" options={KINDS} value={kind} onChange={setKind} />
      </Field>
      {kind === "api_key" && <CodeField label="Header" name="key_name" defaultValue="X-API-Key" required />}
      {kind === "api_key_query" && <CodeField label="Parameter" name="key_name" defaultValue="api_key" required />}
      {kind === "oauth2" && <AddressField label="Token URL" name="token_url" placeholder="https://…/oauth/token" />}
    </div>
  );
}

export function authFrom(field: FieldReader, connection: string): Auth | undefined {
  const secret = (part: string): string => `env:${secretNameOf(connection)}_${part}`;
  const auths: Record<string, Auth | undefined> = {
    bearer: { type: "bearer", token: secret("TOKEN") },
    api_key: { type: "api_key", token: secret("API_KEY"), header: field("key_name").trim() },
    api_key_query: { type: "api_key", token: secret("API_KEY"), query: field("key_name").trim() },
    basic: { type: "basic", username: secret("USERNAME"), password: secret("PASSWORD") },
    oauth2: {
      type: "oauth2",
      tokenUrl: field("token_url").trim(),
      clientId: secret("CLIENT_ID"),
      clientSecret: secret("CLIENT_SECRET"),
    },
  };
  return auths[field("auth")];
}
