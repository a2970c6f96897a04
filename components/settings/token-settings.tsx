"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code-block";
import { Fact, Facts } from "@/components/ui/facts";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input, SecretInput } from "@/components/ui/input";
import { Segmented } from "@/components/ui/segmented";
import { Loaded } from "@/components/ui/states";
import type { TokenSettingsChange } from "@/lib/access/tokens/schema";

type Saved = Schemas["TokenSettings"];

const QUERY_KEY = ["token-settings"];
const METHODS = [
  { value: "off", label: "Off" },
  { value: "secret", label: "Shared secret" },
  { value: "jwks", label: "JWKS" },
] as const;

export function TokenSettings(): ReactNode {
  const query = useQuery({ queryKey: QUERY_KEY, queryFn: () => dataOf(api.GET("/workspace/token-settings")) });
  const isOn = query.data && query.data.method !== "off";
  return (
    <>
      <Card
        title="End-user tokens"
        description="Let your users' browsers talk to an agent with a JWT that you sign, and no API key."
        actions={
          isOn && (
            <Badge dot tone="success">
              On
            </Badge>
          )
        }
      >
        <Loaded query={query}>{(saved) => <TokenForm saved={saved} />}</Loaded>
      </Card>
      <Card
        title="What a token says"
        description="Send it as Authorization: Bearer. Its claims beat the request's body."
      >
        <Facts>
          <Fact label={<Code>scope_id</Code>}>
            Your id for the end user. It keeps their conversations apart from others'.
          </Fact>
          <Fact label={<Code>scopeContext</Code>}>Optional facts about them, which the agent gets as context.</Fact>
        </Facts>
      </Card>
    </>
  );
}

function TokenForm({ saved }: { saved: Saved }): ReactNode {
  const queryClient = useQueryClient();
  const [method, setMethod] = useState(saved.method);

  async function save(field: FieldReader): Promise<void> {
    const body = changeOf(method, field);
    queryClient.setQueryData(QUERY_KEY, await dataOf(api.PUT("/workspace/token-settings", { body })));
    toast.success("The token settings are saved.");
  }

  const secretHint =
    saved.method === "secret"
      ? "One is stored and cannot be shown. Saving replaces it."
      : "At least 32 characters. It is stored encrypted.";

  return (
    <Form submitLabel="Save" onSubmit={save}>
      <Segmented label="How tokens are checked" options={METHODS} value={method} onChange={setMethod} />
      {method === "off" && <p className="text-muted">Every token is refused.</p>}
      {method === "secret" && (
        <Field label="Signing secret" hint={secretHint}>
          <SecretInput name="secret" minLength={32} required />
        </Field>
      )}
      {method === "jwks" && (
        <Field label="JWKS URL" hint="Where your identity provider publishes its public keys.">
          <Input name="jwks_url" type="url" defaultValue={saved.jwks_url} required />
        </Field>
      )}
      {method !== "off" && (
        <div className="grid gap-4 sm:grid-cols-2">
          <Field label="Issuer" hint="Optional. A token's iss must be this.">
            <Input name="issuer" defaultValue={saved.issuer ?? ""} />
          </Field>
          <Field label="Audience" hint="Optional. A token's aud must include this.">
            <Input name="audience" defaultValue={saved.audience ?? ""} />
          </Field>
        </div>
      )}
    </Form>
  );
}

function changeOf(method: Saved["method"], field: FieldReader): TokenSettingsChange {
  if (method === "off") return { method };
  const expected = { issuer: field("issuer").trim() || null, audience: field("audience").trim() || null };
  if (method === "secret") return { method, secret: field("secret"), ...expected };
  return { method, jwks_url: field("jwks_url"), ...expected };
}
