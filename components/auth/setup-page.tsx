"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { api } from "@/components/api/client";
import { LinkButton } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Loaded } from "@/components/ui/states";
import { AuthHeading } from "./auth-frame";
import { NewPasswordField } from "./new-password-field";
import { NoOwnerYet } from "./no-owner-yet";
import { enterConsole } from "./sign-in";
import { useNeedsOwner } from "./use-needs-owner";

export function SetupPage(): ReactNode {
  const token = useSearchParams().get("token");
  return (
    <Loaded query={useNeedsOwner()}>
      {(needsOwner) => {
        if (!needsOwner) return <AlreadySetUp />;
        return token ? <SetupForm token={token} /> : <NoOwnerYet />;
      }}
    </Loaded>
  );
}

function SetupForm({ token }: { token: string }): ReactNode {
  async function createOwner(field: FieldReader): Promise<void> {
    const body = { token, name: field("name"), email: field("email"), password: field("password") };
    await api.POST("/setup", { body });
    await enterConsole(body.email, body.password);
  }

  return (
    <>
      <AuthHeading title="Create the owner's account">
        You get a workspace with an example agent, which answers with no key set.
      </AuthHeading>
      <Form submitLabel="Create account" align="stretch" onSubmit={createOwner}>
        <Field label="Name">
          <Input name="name" autoComplete="name" required autoFocus />
        </Field>
        <Field label="Email">
          <Input name="email" type="email" autoComplete="username" required />
        </Field>
        <NewPasswordField />
      </Form>
    </>
  );
}

function AlreadySetUp(): ReactNode {
  return (
    <>
      <AuthHeading title="This link has been used">Switchboard already has an owner.</AuthHeading>
      <LinkButton href="/login" variant="primary" className="w-full">
        Sign in
      </LinkButton>
    </>
  );
}
