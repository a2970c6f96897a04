import type { ReactNode } from "react";
import type { VersionSet } from "../service";
import { AspectRow, ROW_HEADER } from "../sets/aspect-row";
import { aspectsOf } from "../sets/aspects";
import { ContentDiff } from "./content-diff";

interface SetDiffProps {
  agentId: string;
  /** Null for a set that is new, as `after` is for one that is deleted. */
  before: VersionSet | null;
  after: VersionSet | null;
  labels: [before: string, after: string];
}

/** One set before and after a change: its versions, and then what differs inside them. */
export function SetDiff({ agentId, before, after, labels }: SetDiffProps): ReactNode {
  const sets = [before, after].filter((set) => set !== null);
  const headers = labels.filter((_, index) => [before, after][index]);
  return (
    <div className="space-y-3">
      <div className="overflow-clip rounded-lg border">
        <table aria-label="What changes" className="w-full table-fixed">
          <thead>
            <tr className="bg-sunken">
              <td className={ROW_HEADER} />
              {headers.map((header) => (
                <th key={header} scope="col" className="truncate border-l px-3 py-2 text-left text-xs font-medium">
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {aspectsOf(sets).map((aspect) => (
              <AspectRow key={aspect.label} aspect={aspect} agentId={agentId} sets={sets} baseline={before} />
            ))}
          </tbody>
        </table>
      </div>
      {before && after && <ContentDiff agentId={agentId} before={before} after={after} />}
    </div>
  );
}
