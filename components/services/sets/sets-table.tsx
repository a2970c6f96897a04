import clsx from "clsx";
import { CopyPlus, Lock, Pencil, Play, Rocket } from "lucide-react";
import type { ReactNode } from "react";
import { useCan } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton, LinkButton } from "@/components/ui/button";
import { EDGE, PREVIEW, RELEASE, RELEASE_PREVIOUS, setNamed, type Service, type VersionSet } from "../service";
import { AspectRow, ROW_HEADER } from "./aspect-row";
import { aspectsOf } from "./aspects";
import { DeleteSet } from "./delete-set";

const LABEL_REM = 6;
const COLUMN_REM = 13.5;
const FEW_SETS = 4;

const PURPOSES = new Map([
  [EDGE, "Every save, at once"],
  [PREVIEW, "The next release"],
  [RELEASE, "What clients get"],
  [RELEASE_PREVIOUS, "Where a rollback goes"],
]);

interface SetsTableProps {
  service: Service;
  onPromote: (name: string) => void;
  onEdit: (set: VersionSet) => void;
  onCopy: (set: VersionSet) => void;
}

export function SetsTable(props: SetsTableProps): ReactNode {
  const { service } = props;
  const sets = inColumnOrder(service.version_sets);
  const canAct = useCan("conversation.chat");
  const corner = <td className={clsx(ROW_HEADER, "bg-inherit sm:sticky sm:left-0")} />;

  return (
    <div className="overflow-x-auto">
      <table
        aria-label="Version sets"
        className="w-full table-fixed"
        style={{ minWidth: `${LABEL_REM + sets.length * COLUMN_REM}rem` }}
      >
        <thead>
          <tr className="bg-sunken">
            {corner}
            {sets.map((set) => (
              <SetHeader key={set.name} set={set} {...props} />
            ))}
          </tr>
        </thead>
        <tbody>
          {aspectsOf(sets).map((aspect) => (
            <AspectRow
              key={aspect.label}
              aspect={aspect}
              agentId={service.agent_id}
              sets={sets}
              baseline={setNamed(service, RELEASE)}
            />
          ))}
          {canAct && (
            <tr className="border-t bg-surface">
              {corner}
              {sets.map((set) => (
                <SetActions key={set.name} set={set} {...props} />
              ))}
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}

/** Among many, a team's own sets go last, so that they never push release out of view. */
function inColumnOrder(sets: VersionSet[]): VersionSet[] {
  if (sets.length <= FEW_SETS) return sets;
  return sets.toSorted((a, b) => Number(PURPOSES.has(b.name)) - Number(PURPOSES.has(a.name)));
}

function SetHeader({ set, onEdit, onCopy }: SetsTableProps & { set: VersionSet }): ReactNode {
  const canWrite = useCan("service.write");
  const { name } = set;
  return (
    <th scope="col" className="border-l py-2 pr-1.5 pl-3 text-left align-top font-normal">
      <div className="flex min-h-7 items-center gap-1.5">
        <span className={clsx("min-w-0 wrap-anywhere font-mono font-semibold", name === RELEASE && "text-accent")}>
          {name}
        </span>
        {name === EDGE && <Lock role="img" aria-label="Locked" className="size-3 text-faint" />}
        {canWrite && (
          <span className="ml-auto flex">
            {name !== EDGE && <IconButton icon={Pencil} label={`Edit ${name}`} onClick={() => onEdit(set)} />}
            <IconButton icon={CopyPlus} label={`Copy ${name}`} onClick={() => onCopy(set)} />
          </span>
        )}
      </div>
      {set.missing.length > 0 ? (
        <Badge tone="danger">Serves nothing</Badge>
      ) : (
        <p className="text-xs text-muted">{PURPOSES.get(name) ?? "Your own"}</p>
      )}
    </th>
  );
}

function SetActions({ service, set: { name }, onPromote }: SetsTableProps & { set: VersionSet }): ReactNode {
  const canPromote = useCan("service.promote") && name !== RELEASE && name !== RELEASE_PREVIOUS;
  return (
    <td className="border-l px-1 py-1.5">
      <div className="flex items-center">
        <LinkButton
          href={`/playground?service=${service.id}&set=${name}`}
          aria-label={`Try ${name}`}
          variant="ghost"
          size="sm"
          icon={Play}
        >
          Try
        </LinkButton>
        {canPromote && (
          <Button
            aria-label={`Promote ${name}`}
            variant="ghost"
            size="sm"
            icon={Rocket}
            onClick={() => onPromote(name)}
          >
            Promote
          </Button>
        )}
        <span className="ml-auto">
          <DeleteSet service={service} name={name} />
        </span>
      </div>
    </td>
  );
}
