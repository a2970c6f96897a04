import Link from "next/link";
import type { ReactNode } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import type { FieldReader } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { RULE_TAGS } from "../badges";

/** A checkbox for each tag that turns rules on, and a box for the rest. Read them with `tagsIn`. */
export function TagFields({ tags }: { tags: string[] }): ReactNode {
  return (
    <>
      <fieldset className="min-w-0">
        <legend className="mb-1.5 text-xs font-medium">Tags that turn rules on</legend>
        <div className="grid grid-cols-[auto_1fr] items-center gap-x-4 gap-y-2">
          {Object.entries(RULE_TAGS).map(([tag, effect]) => (
            <div key={tag} className="contents">
              <Checkbox label={tag} name={tag} defaultChecked={tags.includes(tag)} />
              <p className="text-muted">{effect}</p>
            </div>
          ))}
        </div>
        <p className="mt-2 text-xs text-faint">
          The{" "}
          <Link href="/settings/catalogue" className="link">
            model catalogue
          </Link>{" "}
          says which models those are.
        </p>
      </fieldset>
      <Field label="Other tags" hint="Separated by commas. The tag phone counts as voice.">
        <Input name="tags" defaultValue={tags.filter((tag) => !Object.hasOwn(RULE_TAGS, tag)).join(", ")} />
      </Field>
    </>
  );
}

export function tagsIn(field: FieldReader): string[] {
  const others = field("tags").split(",");
  return [...Object.keys(RULE_TAGS).filter(field), ...others.filter((tag) => tag.trim())];
}
