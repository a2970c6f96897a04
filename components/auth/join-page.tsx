"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { chooseWorkspace } from "@/components/api/workspace";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { LoadingState } from "@/components/ui/states";
import { AuthHeading } from "./auth-frame";
import { NewPasswordField } from "./new-password-field";
import { enterConsole } from "./sign-in";

export function JoinPage(): ReactNode {
  const token = useSearchParams().get("token") ?? "";
  const { data: invitation, error } = useQuery({
    queryKey: ["invitation", token],
    queryFn: () => dataOf(api.GET("/join", { params: { query: { token } } })),
  });

  async function join(field: FieldReader): Promise<void> {
    const body = { token, name: field("name") || undefined, password: field("password") };
    const joined = await dataOf(api.POST("/join", { body }));
    chooseWorkspace(joined.workspace_id);
    await enterConsole(joined.email, body.password);
  }

  if (error) return <AuthHeading title="This invitation cannot be opened">{error.message}</AuthHeading>;
  if (!invitation) return <LoadingState />;

  return (
    <>
      <AuthHeading title={`Join ${invitation.workspace_name}`}>
        You are invited with the {invitation.role} role.
      </AuthHeading>
      <Form submitLabel="Join workspace" align="stretch" onSubmit={join}>
        <Field label="Email">
          <Input value={invitation.email} autoComplete="username" readOnly />
        </Field>
        {invitation.has_account ? (
          <Field label="Password" hint="That of the account you already have.">
            <Input name="password" type="password" autoComplete="current-password" required autoFocus />
          </Field>
        ) : (
          <>
            <Field label="Name">
              <Input name="name" autoComplete="name" required autoFocus />
            </Field>
            <NewPasswordField />
          </>
        )}
      </Form>
    </>
  );
}
