import { useMutation } from "@tanstack/react-query";
import { Switch } from "radix-ui";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import type { Behavior } from "./behavior";
import { useReloadBehaviors } from "./queries";

export function Toggle(props: Switch.SwitchProps): ReactNode {
  return (
    <Switch.Root
      className="inline-flex h-4 w-7 shrink-0 items-center rounded-full bg-faint/60 p-0.5 align-middle transition-colors disabled:opacity-50 aria-checked:bg-accent"
      {...props}
    >
      <Switch.Thumb className="size-3 rounded-full bg-surface shadow-control transition-transform data-[state=checked]:translate-x-3" />
    </Switch.Root>
  );
}

/** Takes effect at once, with no save and no promotion. */
export function ActiveSwitch({ behavior: { id, name, is_active } }: { behavior: Behavior }): ReactNode {
  const reload = useReloadBehaviors();
  const change = useMutation({
    mutationFn: (is_active: boolean) => api.PATCH("/behaviors/{id}", { params: { path: { id } }, body: { is_active } }),
    onError: (error) => toast.error(error.message),
    async onSuccess(_, isOn) {
      const description = isOn
        ? "It fires in every version set that serves it."
        : "It fires nowhere, release included.";
      toast.success(`${name} is ${isOn ? "on" : "off"}`, { id, description });
      await reload();
    },
  });

  return (
    <Toggle
      aria-label={`${name} is active`}
      checked={change.isPending ? change.variables : is_active}
      disabled={!useCan("agent.write")}
      onCheckedChange={(isOn) => change.mutate(isOn)}
    />
  );
}
