"use client";

import { Check, Copy } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { Button, IconButton } from "./button";
import { copyText } from "./clipboard";

const CONFIRMATION_MS = 1500;

interface CopyButtonProps {
  text: string;
  label?: string;
  showLabel?: boolean;
}

export function CopyButton({ text, label = "Copy", showLabel }: CopyButtonProps): ReactNode {
  const [copied, setCopied] = useState(false);

  async function copy(): Promise<void> {
    try {
      await copyText(text);
      setCopied(true);
      setTimeout(() => setCopied(false), CONFIRMATION_MS);
    } catch {
      toast.error("The browser refused to copy. Select the text and copy it by hand.");
    }
  }

  const icon = copied ? Check : Copy;
  if (!showLabel) return <IconButton icon={icon} label={copied ? "Copied" : label} onClick={copy} />;
  return (
    <Button variant="ghost" size="sm" icon={icon} onClick={copy}>
      {copied ? "Copied" : label}
    </Button>
  );
}
