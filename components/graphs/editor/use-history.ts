import { useState } from "react";

const MOST_STEPS = 200;

interface Steps {
  past: string[];
  present: string;
  future: string[];
  /** What the last change was to, so that typing in one field is one step. */
  topic?: string;
}

export interface History {
  change: (text: string, topic?: string) => void;
  /** Absent when there is no step to take. */
  undo?: () => void;
  redo?: () => void;
}

/** Undo and redo for a text that someone else holds. A text that comes from outside starts the history afresh. */
export function useHistory(value: string, onChange: ((value: string) => void) | undefined): History {
  const [steps, setSteps] = useState<Steps>({ past: [], present: value, future: [] });
  const [seen, setSeen] = useState(value);
  if (seen !== value) {
    setSeen(value);
    if (value !== steps.present) setSteps({ past: [], present: value, future: [] });
  }

  function go(next: Steps): void {
    setSteps(next);
    onChange?.(next.present);
  }

  const { past, future } = steps;
  const [previous, next] = [past.at(-1), future[0]];
  return {
    change(present, topic) {
      if (present === value) return;
      const goesOn = topic !== undefined && topic === steps.topic;
      go({ past: goesOn ? past : [...past, value].slice(-MOST_STEPS), present, future: [], topic });
    },
    undo:
      previous === undefined
        ? undefined
        : () => go({ past: past.slice(0, -1), present: previous, future: [value, ...future] }),
    redo: next === undefined ? undefined : () => go({ past: [...past, value], present: next, future: future.slice(1) }),
  };
}
