import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, type Schemas } from "@/components/api/client";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";

interface LogDialogProps {
  dependency: Schemas["Dependency"];
  mayRetry: boolean;
  onClose: () => void;
}

export function LogDialog({ dependency, mayRetry, onClose }: LogDialogProps): ReactNode {
  const { ecosystem, name, pin, status, log } = dependency;
  const queryClient = useQueryClient();
  const retry = useMutation({
    mutationFn: () => api.POST("/dependencies", { body: { ecosystem, name, pin } }),
    onSuccess: () => queryClient.invalidateQueries({ queryKey: ["code"] }),
  });
  const title = status === "failed" ? `${name} could not be installed` : `The install of ${name}`;

  return (
    <Dialog size="lg" title={title} description={`The end of what ${ecosystem} printed.`} onClose={onClose}>
      <div className="flex flex-col gap-4">
        <CodeBlock code={log} />
        {retry.error && <Banner tone="danger">{retry.error.message}</Banner>}
        <div className="flex justify-end gap-2">
          <Button autoFocus onClick={onClose}>
            Done
          </Button>
          {status === "failed" && mayRetry && (
            <Button variant="primary" busy={retry.isPending} onClick={() => retry.mutate()}>
              Try again
            </Button>
          )}
        </div>
      </div>
    </Dialog>
  );
}
