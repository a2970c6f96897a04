"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { useState, type ReactNode } from "react";

export const OVERLAY = "fixed inset-0 z-40 bg-black/45";

const WIDTHS = { sm: "max-w-md", md: "max-w-xl", lg: "max-w-3xl" };

interface DialogProps {
  title: string;
  description: ReactNode;
  size?: keyof typeof WIDTHS;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered, so its content starts fresh each time. */
export function Dialog({ title, description, size = "sm", onClose, children }: DialogProps): ReactNode {
  const [opener] = useState(() => document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className={clsx(OVERLAY, "overflow-y-auto px-3 py-[10vh]")}>
          <Radix.Content
            onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
            // A stray click must not throw away a half-filled form, or a key that is shown once.
            onInteractOutside={(event) => event.preventDefault()}
            className={clsx(
              "relative mx-auto animate-appear rounded-xl border bg-surface p-5 shadow-float outline-none",
              WIDTHS[size],
            )}
          >
            <Radix.Title className="pr-8 text-base font-semibold wrap-anywhere">{title}</Radix.Title>
            <Radix.Description className="mt-1 mb-4 text-muted">{description}</Radix.Description>
            {children}
            <Radix.Close
              aria-label="Close"
              className="absolute top-4 right-4 rounded-md p-1.5 text-faint hover:bg-hover"
            >
              <X className="size-4" />
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
