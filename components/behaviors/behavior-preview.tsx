import type { ReactNode } from "react";
import { nameOfTool, verbOf, type Behavior } from "./behavior";
import { ServingList } from "./serving";
import { TagBadges } from "./tags";

const TRIGGERS_SHOWN = 12;

export function BehaviorPreview({ behavior }: { behavior: Behavior }): ReactNode {
  const { triggers, actions, tags } = behavior;
  const more = triggers.length - TRIGGERS_SHOWN;
  return (
    <div className="space-y-5 p-4 wrap-anywhere">
      <Part title="When">
        <ul className="list-disc space-y-1 pl-4 marker:text-faint">
          {triggers.slice(0, TRIGGERS_SHOWN).map((trigger) => (
            <li key={trigger}>{trigger}</li>
          ))}
        </ul>
        {more > 0 && <p className="mt-1 text-faint">and {more} more</p>}
      </Part>
      {actions.map((action, index) => (
        <Part key={index} title={verbOf(action)}>
          {action.type === "inject-instruction" ? (
            <p className="whitespace-pre-wrap">{action.instruction}</p>
          ) : (
            <p className="font-mono text-xs">{action.tool_call_specs.map(nameOfTool).join(", ") || "None"}</p>
          )}
        </Part>
      ))}
      <Part title="Served by">
        <ServingList behavior={behavior} />
      </Part>
      {Object.keys(tags).length > 0 && (
        <Part title="Tags">
          <TagBadges tags={tags} />
        </Part>
      )}
    </div>
  );
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <h3 className="mb-1.5 text-xs font-medium text-faint">{title}</h3>
      {children}
    </div>
  );
}
