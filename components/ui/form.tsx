"use client";

import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import type { ReactNode } from "react";
import { Banner } from "./banner";
import { Button } from "./button";

/** Gives the text of a field by its `name`, or "" if the form has no such field. */
export type FieldReader = (name: string) => string;

interface FormProps {
  submitLabel: string;
  /** Whatever this throws is shown above the button, and what was typed stays. */
  onSubmit: (field: FieldReader) => unknown;
  /** Buttons beside the one that submits. */
  actions?: ReactNode;
  align?: keyof typeof ALIGN;
  children: ReactNode;
}

const ALIGN = { start: "", end: "flex-row-reverse", stretch: "flex-col" };

export function Form({ submitLabel, onSubmit, actions, align = "start", children }: FormProps): ReactNode {
  const submit = useMutation({
    mutationFn: async (values: FormData) => onSubmit((name) => String(values.get(name) ?? "")),
    // Forms carry passwords and keys, which the cache should not keep.
    gcTime: 0,
  });

  return (
    <form
      method="post"
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        submit.mutate(new FormData(event.currentTarget));
      }}
    >
      {children}
      {submit.error && <Banner tone="danger">{submit.error.message}</Banner>}
      <div className={clsx("flex gap-2", ALIGN[align])}>
        <Button type="submit" variant="primary" busy={submit.isPending}>
          {submitLabel}
        </Button>
        {actions}
      </div>
    </form>
  );
}
