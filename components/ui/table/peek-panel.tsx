import { ChevronDown, ChevronUp, Maximize2, X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton, LinkButton } from "../button";

interface PeekPanelProps {
  title: string;
  href?: string;
  onStep: (direction: 1 | -1) => void;
  onClose: () => void;
  children: ReactNode;
}

/** Sits beside the table, which stays usable. On a narrow screen it covers it. */
export function PeekPanel({ title, href, onStep, onClose, children }: PeekPanelProps): ReactNode {
  return (
    <aside
      aria-label="Preview"
      className="absolute inset-0 z-20 flex flex-col bg-surface lg:static lg:w-112 lg:shrink-0 lg:border-l"
    >
      <div className="flex h-11 shrink-0 items-center gap-0.5 border-b pr-2 pl-4">
        <h2 className="flex-1 truncate font-semibold">{title}</h2>
        <IconButton icon={ChevronUp} label="Previous row" shortcut="K" onClick={() => onStep(-1)} />
        <IconButton icon={ChevronDown} label="Next row" shortcut="J" onClick={() => onStep(1)} />
        {href && (
          <LinkButton href={href} size="sm" icon={Maximize2} className="mx-1">
            Open
          </LinkButton>
        )}
        <IconButton icon={X} label="Close preview" shortcut="Esc" onClick={onClose} />
      </div>
      <div tabIndex={0} className="relative min-h-0 flex-1 overflow-y-auto -outline-offset-2">
        {children}
      </div>
    </aside>
  );
}
