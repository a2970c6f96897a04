import { useQueries } from "@tanstack/react-query";
import clsx from "clsx";
import { ChevronRight, CircleCheck, CircleDashed } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useSession } from "@/components/shell/session";
import { Card } from "@/components/ui/card";
import { STEPS, type Step } from "./steps";

/** Gone once all that the user's role can do is done. */
export function NextSteps(): ReactNode {
  const { permissions } = useSession();
  const steps = STEPS.filter(({ needs }) => permissions.includes(needs));
  const checks = useQueries({
    queries: steps.map(({ title, isDone }) => ({ queryKey: ["step", title], queryFn: isDone })),
  });
  const doneCount = checks.filter(({ data }) => data).length;
  if (doneCount === steps.length || checks.some(({ isPending }) => isPending)) return null;

  const tally = (
    <span className="text-xs text-faint tabular-nums">
      {doneCount} of {steps.length} done
    </span>
  );
  return (
    <Card flush title="Next steps" actions={tally}>
      <ul className="p-1.5">
        {steps.map((step, index) => (
          <StepRow key={step.title} step={step} isDone={checks[index]?.data === true} />
        ))}
      </ul>
    </Card>
  );
}

function StepRow({ step: { title, detail, href }, isDone }: { step: Step; isDone: boolean }): ReactNode {
  return (
    <li>
      <Link href={href} className="group flex gap-2.5 rounded-md px-2.5 py-2 hover:bg-sunken">
        {isDone ? (
          <CircleCheck role="img" aria-label="Done" className="mt-0.5 size-4 text-success" />
        ) : (
          <CircleDashed className="mt-0.5 size-4 text-faint" />
        )}
        <span className="flex-1">
          <span className={clsx("block", isDone ? "text-faint" : "font-medium")}>{title}</span>
          {!isDone && <span className="block text-xs text-muted">{detail}</span>}
        </span>
        <ChevronRight className="size-3.5 self-center text-faint opacity-0 group-hover:opacity-100" />
      </Link>
    </li>
  );
}
