"use client";

import clsx from "clsx";
import { Search } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import { CONTROL } from "./input";
import { Kbd } from "./kbd";
import { useHotkeys } from "./use-hotkeys";

const PAUSE_MS = 200;

interface SearchInputProps {
  label: string;
  value: string;
  /** Called once typing pauses. */
  onChange: (value: string) => void;
  className?: string;
}

export function SearchInput({ label, value, onChange, className }: SearchInputProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<string | null>(null);
  if (draft === value) setDraft(null);

  const report = useEffectEvent(onChange);
  useEffect(() => {
    if (draft === null) return;
    const timer = setTimeout(() => report(draft), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  useHotkeys({ "/": () => input.current?.focus() });

  return (
    <div className={clsx("relative flex items-center", className)}>
      <Search className="pointer-events-none absolute left-2.5 size-3.5 text-faint" />
      <input
        ref={input}
        type="search"
        aria-label={label}
        placeholder={label}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onKeyDown={(event) => event.key === "Escape" && event.currentTarget.blur()}
        className={clsx(CONTROL, "peer h-8 w-full min-w-0 pr-2 pl-8")}
      />
      <span className="pointer-events-none absolute right-2 hidden peer-[:placeholder-shown:not(:focus)]:flex">
        <Kbd>/</Kbd>
      </span>
    </div>
  );
}
