"use client";

import type { ReactNode } from "react";
import { ScopeSecrets } from "./scope-secrets";
import { WorkspaceSecrets } from "./workspace-secrets";

export function SecretSettings(): ReactNode {
  return (
    <>
      <WorkspaceSecrets />
      <ScopeSecrets />
    </>
  );
}
