import { lazy, Suspense, type ComponentProps, type ReactNode } from "react";
import { LoadingState } from "@/components/ui/states";

// It brings the tester and the dialog that adds a connection, which the other tabs do without.
const AgentTools = lazy(() => import("@/components/tools/agent-tools"));

export function ToolsTab(props: ComponentProps<typeof AgentTools>): ReactNode {
  return (
    <Suspense fallback={<LoadingState />}>
      <AgentTools {...props} />
    </Suspense>
  );
}
