import clsx from "clsx";
import type { ReactNode } from "react";
import type { VersionSet } from "../service";
import { differ, type Aspect } from "./aspects";

export const ROW_HEADER = "w-24 px-4 py-2.5 text-left align-top text-xs leading-5 font-medium text-faint";
export const DIFFERENT = "bg-info/6 shadow-[inset_2px_0_var(--info)]";

interface AspectRowProps {
  aspect: Aspect;
  agentId: string;
  sets: VersionSet[];
  /** Cells that differ from this set's are marked. */
  baseline: VersionSet | null | undefined;
}

export function AspectRow({ aspect, agentId, sets, baseline }: AspectRowProps): ReactNode {
  return (
    <tr className="border-t">
      <th scope="row" className={clsx(ROW_HEADER, "bg-surface sm:sticky sm:left-0")}>
        {aspect.label}
      </th>
      {sets.map((set, index) => {
        const isDifferent = baseline && differ(aspect, set, baseline);
        return (
          <td key={index} className={clsx("relative border-l px-3 py-2.5 align-top", isDifferent && DIFFERENT)}>
            {aspect.cell(set, agentId)}
            {isDifferent && <span className="sr-only">Differs</span>}
          </td>
        );
      })}
    </tr>
  );
}
