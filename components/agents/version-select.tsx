import type { ReactNode } from "react";
import { Select } from "@/components/ui/select";

interface VersionSelectProps {
  label: string;
  latest: number;
  value: number;
  onChange: (version: number) => void;
  /** Offers version 0, which is no files at all. */
  withNothing?: boolean;
}

export function VersionSelect({ label, latest, value, onChange, withNothing }: VersionSelectProps): ReactNode {
  const options = Array.from({ length: latest }, (_, index) => ({
    value: String(latest - index),
    label: `Version ${latest - index}${index === 0 ? " (latest)" : ""}`,
  }));
  return (
    <Select
      aria-label={label}
      options={withNothing ? [...options, { value: "0", label: "No files" }] : options}
      value={String(value)}
      onChange={(version) => onChange(Number(version))}
    />
  );
}
