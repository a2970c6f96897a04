import { Plus, X } from "lucide-react";
import { createContext, use, useState, type MouseEvent, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { Button, IconButton } from "@/components/ui/button";
import { Select } from "@/components/ui/select";
import { PairsField } from "./pairs-field";
import { itemsOf, shapeOf, valuesOf, type Member, type Values } from "./shape";
import { Caption, Description, SingleField, type FieldProps } from "./single-field";
import { useRows } from "./use-rows";
import { blankOf, withMember } from "./values";
import { variantFitting, variantLabel, variantShape } from "./variants";

/** The whole schema, into which a `$ref` points. */
const RootContext = createContext<unknown>(undefined);

interface SchemaFieldsProps {
  schema: unknown;
  values: Values;
  onChange: (values: Values) => void;
}

/** The fields of an object's JSON Schema. Each keeps what is typed into it, so give this a new `key` to start afresh. */
export function SchemaFields({ schema, values, onChange }: SchemaFieldsProps): ReactNode {
  const shape = shapeOf(schema, schema);
  const hasMembers = shape.kind === "group" || shape.kind === "variants";
  return (
    <RootContext value={schema}>
      {hasMembers ? (
        <Parts name="arguments" shape={shape} isRequired value={values} onChange={(next) => onChange(valuesOf(next))} />
      ) : (
        <PairsField initial={values} addLabel="Add an argument" onChange={onChange} />
      )}
    </RootContext>
  );
}

function ValueField({ schema, ...field }: Omit<FieldProps, "shape"> & { schema: unknown }): ReactNode {
  const root = use(RootContext);
  const shape = shapeOf(schema, root);
  const { name, isRequired, value, onChange, action } = field;
  // A union stays open while the text in it is empty.
  const [isOpen, setOpen] = useState(value !== undefined || (isRequired && shape.kind === "variants"));
  if (!["group", "pairs", "list", "variants"].includes(shape.kind)) return <SingleField {...field} shape={shape} />;

  function toggle(): void {
    onChange(isOpen ? undefined : blankOf(schema, root));
    setOpen(!isOpen);
  }
  const toggleButton = isOpen ? (
    !isRequired && <IconButton icon={X} label={`Leave out ${name}`} onClick={toggle} />
  ) : (
    <Button variant="ghost" size="sm" icon={Plus} aria-label={`Add ${name}`} onClick={toggle}>
      Add
    </Button>
  );

  return (
    <div role="group" aria-label={name} className="flex min-w-0 flex-col gap-1.5">
      <Caption shape={shape} isRequired={isRequired} action={isOpen ? (action ?? toggleButton) : toggleButton}>
        {name}
      </Caption>
      <Description shape={shape} />
      {isOpen && (
        <div className="mt-1 ml-0.5 border-l border-line-strong pl-3">
          <Parts {...field} shape={shape} />
        </div>
      )}
    </div>
  );
}

function Parts(props: FieldProps): ReactNode {
  const { shape, value, onChange } = props;
  switch (shape.kind) {
    case "group":
      return (
        <Members members={shape.members} takesOthers={shape.takesOthers} values={valuesOf(value)} onChange={onChange} />
      );
    case "pairs":
      return <PairsField initial={valuesOf(value)} takesOnlyText={shape.takesOnlyText} onChange={onChange} />;
    case "list":
      return <Items {...props} item={shape.item} />;
    case "variants":
      return <Variants {...props} variants={shape.variants} />;
    default:
      return <SingleField {...props} name="value" isRequired={false} action={undefined} />;
  }
}

interface MembersProps extends Omit<SchemaFieldsProps, "schema"> {
  members: Member[];
  takesOthers: boolean;
}

function Members({ members, takesOthers, values, onChange }: MembersProps): ReactNode {
  const entries = Object.entries(values);
  const isMember = ([name]: [string, unknown]): boolean => members.some((member) => member.name === name);
  const others = Object.fromEntries(entries.filter((entry) => !isMember(entry)));
  // Names from the JSON view that the schema lacks are shown too, since they would be sent.
  const [showsOthers] = useState(takesOthers || Object.keys(others).length > 0);
  if (members.length === 0 && !showsOthers) return <p className="text-muted">It takes nothing.</p>;

  return (
    <div className="space-y-4">
      {members.map((member) => (
        <ValueField
          key={member.name}
          {...member}
          value={Object.hasOwn(values, member.name) ? values[member.name] : undefined}
          onChange={(value) => onChange(withMember(values, member.name, value))}
        />
      ))}
      {showsOthers && (
        <PairsField
          initial={others}
          addLabel="Add another field"
          onChange={(next) => onChange({ ...next, ...Object.fromEntries(entries.filter(isMember)) })}
        />
      )}
    </div>
  );
}

function Items({ name, item, value, onChange }: FieldProps & { item: unknown }): ReactNode {
  const root = use(RootContext);
  const [rows, add] = useRows(itemsOf(value), (items) => onChange(items.filter((given) => given !== undefined)));

  function addAndFocus({ currentTarget: button }: MouseEvent<HTMLElement>): void {
    flushSync(() => add(blankOf(item, root)));
    button.previousElementSibling?.querySelector<HTMLElement>("input, textarea, select")?.focus();
  }

  return (
    <div className="space-y-3">
      {rows.map((row, index) => (
        <ValueField
          key={row.key}
          name={`${name} #${index + 1}`}
          schema={item}
          isRequired={false}
          value={row.item}
          onChange={row.set}
          action={<IconButton icon={X} label={`Remove ${name} #${index + 1}`} onClick={row.remove} />}
        />
      ))}
      <Button variant="ghost" size="sm" icon={Plus} className="-ml-2" onClick={addAndFocus}>
        Add to {name}
      </Button>
    </div>
  );
}

function Variants({ variants, ...field }: FieldProps & { variants: unknown[] }): ReactNode {
  const root = use(RootContext);
  const [chosen, setChosen] = useState(() => variantFitting(field.value, variants, root));
  const options = variants.map((variant, index) => ({ value: String(index), label: variantLabel(variant, root) }));

  function choose(index: number): void {
    setChosen(index);
    field.onChange(blankOf(variants[index], root));
  }

  return (
    <div className="space-y-3">
      <Select
        aria-label={`Kind of ${field.name}`}
        options={options}
        value={String(chosen)}
        onChange={(index) => choose(Number(index))}
      />
      <Parts key={chosen} {...field} shape={variantShape(variants[chosen], root)} />
    </div>
  );
}
