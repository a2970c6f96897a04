import { DropdownMenu as Radix } from "radix-ui";
import { useRef, type ReactElement, type ReactNode } from "react";
import type { StateType } from "@/lib/agents/graphs/schema";
import { StateIcon } from "../state-icon";
import { STATE_TYPE_NAMES, STATE_TYPES } from "../state-types";

/** The six types, each with what it does. `onChoose` comes once the menu has closed, so it may move the focus. */
export function TypeMenu({
  trigger,
  onChoose,
}: {
  trigger: ReactElement;
  onChoose: (type: StateType) => void;
}): ReactNode {
  const chosen = useRef<StateType>(null);

  function finish(): void {
    if (chosen.current) onChoose(chosen.current);
    chosen.current = null;
  }

  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={finish}
          className="z-50 w-64 animate-appear rounded-lg border bg-raised p-1 shadow-float outline-none"
        >
          {STATE_TYPE_NAMES.map((type) => (
            <Radix.Item
              key={type}
              onSelect={() => (chosen.current = type)}
              className="flex cursor-pointer items-center gap-2.5 rounded-md px-2 py-1.5 outline-none data-highlighted:bg-hover"
            >
              <StateIcon type={type} />
              <span className="font-medium">
                {STATE_TYPES[type].label}{" "}
                <span className="block text-xs font-normal text-muted">{STATE_TYPES[type].does}</span>
              </span>
            </Radix.Item>
          ))}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
