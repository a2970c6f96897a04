import type { ReactNode } from "react";
import { Code } from "@/components/ui/code-block";
import { AuthHeading } from "./auth-frame";

export function NoOwnerYet(): ReactNode {
  return (
    <AuthHeading title="Open the link in your terminal">
      This Switchboard has no owner yet. When it started, it printed a one-time link with <Code>/setup?token=</Code> in
      it. Open that link to create the first account.
    </AuthHeading>
  );
}
