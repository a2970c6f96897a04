"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Form, type FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Loaded } from "@/components/ui/states";
import { AuthHeading } from "./auth-frame";
import { destinationWithin } from "./destination";
import { NoOwnerYet } from "./no-owner-yet";
import { enterConsole } from "./sign-in";
import { useHasAccounts } from "./use-needs-owner";

export function LoginPage(): ReactNode {
  return <Loaded query={useHasAccounts()}>{(hasAccounts) => (hasAccounts ? <LoginForm /> : <NoOwnerYet />)}</Loaded>;
}

function LoginForm(): ReactNode {
  const next = useSearchParams().get("next");
  const logIn = (field: FieldReader): Promise<void> =>
    enterConsole(field("email"), field("password"), destinationWithin(location.origin, next));

  return (
    <>
      <AuthHeading title="Sign in">No account yet? Ask an admin for an invitation.</AuthHeading>
      <Form submitLabel="Sign in" align="stretch" onSubmit={logIn}>
        <Field label="Email">
          <Input name="email" type="email" autoComplete="username" required autoFocus />
        </Field>
        <Field label="Password">
          <Input name="password" type="password" autoComplete="current-password" required />
        </Field>
      </Form>
    </>
  );
}
