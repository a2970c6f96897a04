import type { Option } from "@/components/ui/select";

/** A select's value for null. */
export const LATEST = "latest";

export function toChoice(version: number | null): string {
  return version === null ? LATEST : String(version);
}

export function fromChoice(choice: string): number | null {
  return choice === LATEST ? null : Number(choice);
}

/** Newest first. Versions are numbered from 1 with no gaps. */
export function versionsUpTo(latest: number): Option[] {
  const numbers = Array.from({ length: latest }, (_, index) => latest - index);
  return numbers.map((number) => ({ value: String(number), label: `Version ${number}` }));
}
