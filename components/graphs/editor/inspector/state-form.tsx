import { ChevronDown, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { Field } from "@/components/ui/field";
import { useHotkeys } from "@/components/ui/use-hotkeys";
import { changeType, renameState } from "../../document/edits";
import { specsOf, stateKeys, type FieldSpec } from "../../document/fields";
import { keyOf, listOf } from "../../document/loose";
import { titleOf, type SketchState } from "../../document/sketch";
import { StateIcon } from "../../state-icon";
import { lookOf } from "../../state-types";
import { useEditing } from "../editing";
import { TypeMenu } from "../type-menu";
import { DeleteState } from "./delete-state";
import { NameBox } from "./name-box";
import { FORM_BODY, FORM_HEADER, FormProblems, useFault } from "./parts";
import { RoleToggles } from "./role-toggles";
import { SpecField, StrayFields } from "./spec-field";

const NAME = /^[\p{L}\p{N}_-]{1,64}$/u;

export function StateForm({ state }: { state: SketchState }): ReactNode {
  const { sketch, readOnly, edit, show } = useEditing();
  const path = ["states", state.index];
  const nameFault = useFault([...path, "name"]);
  useHotkeys({ Escape: () => show([]) });

  const isUsed = ({ key }: FieldSpec): boolean => listOf(state.fields[key]).length > 0;
  const specs = specsOf(state.type).filter((spec) => !(state.isTerminal && spec.kind === "exits") || isUsed(spec));
  const rare = specs.filter(({ isRare }) => isRare);
  const field = (spec: FieldSpec): ReactNode => <SpecField key={spec.key} owner={path} spec={spec} />;

  function objection(name: string): string | undefined {
    if (!NAME.test(name)) return "Use 1 to 64 letters, digits, underscores or hyphens.";
    return sketch.states.some((other) => other.name === name) ? "Another state has this name." : undefined;
  }

  const typeButton = (
    <Button
      variant="ghost"
      size="sm"
      disabled={readOnly}
      aria-label={`Type: ${lookOf(state.type).label}`}
      data-path={keyOf([...path, "type"])}
    >
      {lookOf(state.type).label}
      {!readOnly && <ChevronDown className="size-3" />}
    </Button>
  );

  return (
    <>
      <div className={FORM_HEADER}>
        <StateIcon type={state.type} />
        <h2 className="min-w-0 flex-1 truncate font-semibold">{titleOf(state)}</h2>
        <span className="flex">
          <TypeMenu trigger={typeButton} onChoose={(type) => edit((document) => changeType(document, state, type))} />
          {!readOnly && <DeleteState state={state} />}
          <IconButton icon={X} label="Back to the whole graph" shortcut="Esc" onClick={() => show([])} />
        </span>
      </div>
      <div className={FORM_BODY}>
        <FormProblems state={state} />
        <div className="space-y-2">
          <Field label="Name" error={nameFault}>
            <NameBox
              data-path={keyOf([...path, "name"])}
              value={state.name}
              objection={objection}
              onRename={(name) => edit((document) => renameState(document, state, name))}
            />
          </Field>
          <RoleToggles state={state} />
        </div>
        <StrayFields owner={path} known={stateKeys(state.type)} />
        {specs.filter(({ isRare }) => !isRare).map(field)}
        {rare.length > 0 && (
          <Disclosure
            summary={<span className="text-xs font-medium text-muted">More settings</span>}
            defaultOpen={rare.some(isUsed)}
            className="-mx-2 rounded-md"
          >
            <div className="flex flex-col gap-5 pt-2">{rare.map(field)}</div>
          </Disclosure>
        )}
      </div>
    </>
  );
}
