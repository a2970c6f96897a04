import type { ReactNode } from "react";
import { ApiError } from "@/components/api/error";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import type { Editor } from "./use-editor";

export function SaveProblem({ editor, latest }: { editor: Editor; latest: number | undefined }): ReactNode {
  const { error, save, discard } = editor;
  if (!error) return null;
  if (!(error instanceof ApiError) || error.code !== "version_conflict") {
    return (
      <Banner tone="danger" title="Not saved" className="mx-4 mt-3 mb-1">
        {error.message}
      </Banner>
    );
  }

  const choices = (
    <div className="flex gap-2">
      <Button size="sm" onClick={discard}>
        Discard mine
      </Button>
      <Button size="sm" onClick={() => save({ version: latest })}>
        Save mine on top
      </Button>
    </div>
  );
  return (
    <Banner
      tone="warning"
      title={`Someone saved version ${latest} meanwhile`}
      action={choices}
      className="mx-4 mt-3 mb-1"
    >
      Yours is not saved. The Versions tab shows what they changed.
    </Banner>
  );
}
