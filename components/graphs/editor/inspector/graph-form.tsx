import { Workflow } from "lucide-react";
import type { ReactNode } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { RETURNING_START, setTerminal, START } from "../../document/edits";
import { GLOBAL_FIELDS, GRAPH_KEYS } from "../../document/fields";
import { listOf, textOf } from "../../document/loose";
import { useEditing } from "../editing";
import { ProseBox, StateSelect } from "./controls";
import { FORM_BODY, FORM_HEADER, FormProblems, Group } from "./parts";
import { SpecField, StrayFields } from "./spec-field";

export function GraphForm(): ReactNode {
  const { readOnly } = useEditing();
  return (
    <>
      <div className={FORM_HEADER}>
        <span className="grid size-6 place-items-center rounded-md bg-hover text-muted">
          <Workflow className="size-3.5" />
        </span>
        <h2 className="font-semibold">Whole graph</h2>
      </div>
      <div className={FORM_BODY}>
        <FormProblems state={undefined} />
        <StrayFields owner={[]} known={GRAPH_KEYS} />
        <Field label="Description">
          <ProseBox path={["description"]} placeholder="For your team" />
        </Field>
        <Field label="Start">
          <StateSelect path={[START]} />
        </Field>
        <Field label="Start for returning users">
          <StateSelect path={[RETURNING_START]} none="The same state" />
        </Field>
        <Terminals />
        <hr className="-mx-4" />
        {GLOBAL_FIELDS.map((spec) => (
          <SpecField key={spec.key} owner={[]} spec={spec} />
        ))}
        <p className="mt-auto text-xs text-faint">
          {readOnly
            ? "Select a state to read it."
            : "Select a state to edit it. Drag from its plus to another state to add an exit, or to an empty spot to add a state. A dashed tag is an exit that goes back or across."}
        </p>
      </div>
    </>
  );
}

/** Offers the states that could be terminal as they are, and every name that is listed, whether it exists or not. */
function Terminals(): ReactNode {
  const { sketch, readOnly, edit } = useEditing();
  const listed = listOf(sketch.fields.terminal_state).map(textOf);
  const able = sketch.states.filter(
    ({ type, exits, isTerminal }) => isTerminal || (type === "action" && exits.length === 0),
  );
  const names = [...new Set([...able.map(({ name }) => name), ...listed])].filter(Boolean);

  return (
    <Group path={["terminal_state"]} label="Terminal states" hint="They end the conversation.">
      {names.length === 0 && <p className="text-xs text-muted">An action state with no exits can be one.</p>}
      {names.map((name) => (
        <Checkbox
          key={name}
          label={name}
          disabled={readOnly}
          checked={listed.includes(name)}
          onChange={({ target: { checked } }) => edit((document) => setTerminal(document, name, checked))}
        />
      ))}
    </Group>
  );
}
