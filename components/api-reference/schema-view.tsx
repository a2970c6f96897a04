import type { ReactNode } from "react";
import { Markdown } from "@/components/chat/markdown";
import { Disclosure } from "@/components/ui/disclosure";
import type { ApiDocument, Schema } from "./document";
import { objectsIn, resolve, typeLabel } from "./shape";

interface SchemaProps {
  schema: Schema;
  document: ApiDocument;
}

export function SchemaView({ schema, document }: SchemaProps): ReactNode {
  const objects = objectsIn(schema, document);
  const [first] = objects;
  if (!first) return <p className="font-mono text-xs text-muted">{typeLabel(schema)}</p>;
  if (objects.length === 1) return <Fields schema={first} document={document} />;

  return (
    <div className="divide-y rounded-lg border">
      {objects.map((variant, index) => (
        <Disclosure key={index} summary={<span className="truncate font-mono text-xs">{variantName(variant)}</span>}>
          {variant.description && <Markdown>{variant.description}</Markdown>}
          <Fields schema={variant} document={document} />
        </Disclosure>
      ))}
    </div>
  );
}

/** A variant is known by its fixed `type` or `role`, or failing that by its fields. */
function variantName({ properties = {} }: Schema): string {
  const tag = Object.values(properties).find((field) => field.const !== undefined || field.enum?.length === 1);
  return tag ? String(tag.const ?? tag.enum?.[0]) : `{ ${Object.keys(properties).join(", ")} }`;
}

function Fields({ schema, document }: SchemaProps): ReactNode {
  return (
    <ul className="divide-y rounded-lg border">
      {Object.entries(schema.properties ?? {}).map(([name, field]) => (
        <FieldRow
          key={name}
          name={name}
          isRequired={schema.required?.includes(name)}
          schema={field}
          document={document}
        />
      ))}
    </ul>
  );
}

function FieldRow({
  name,
  isRequired,
  schema,
  document,
}: SchemaProps & { name: string; isRequired?: boolean }): ReactNode {
  const resolved = resolve(schema, document);
  const objectCount = objectsIn(schema, document).length;
  return (
    <li className="space-y-1 px-3 py-2">
      <p className="flex flex-wrap items-baseline gap-x-2 text-xs">
        <span className="font-mono font-semibold">{name}</span>
        <span className="font-mono text-faint">{typeLabel(resolved.enum ? resolved : schema)}</span>
        {isRequired && <span className="text-warning">required</span>}
        {resolved.default !== undefined && (
          <span className="text-faint">default {JSON.stringify(resolved.default)}</span>
        )}
      </p>
      {resolved.description && (
        <div className="text-muted">
          <Markdown>{resolved.description}</Markdown>
        </div>
      )}
      {objectCount > 0 && (
        <Disclosure
          className="-mx-2 rounded-md"
          summary={<span className="text-xs text-muted">{objectCount > 1 ? `${objectCount} kinds` : "Fields"}</span>}
        >
          <SchemaView schema={schema} document={document} />
        </Disclosure>
      )}
    </li>
  );
}
