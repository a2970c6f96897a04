import { z } from "zod";
import { SHELF } from "./shelf";

export interface PackageReference {
  name: string;
  revision: number;
}

const SPELLING = /^(?:@amodalai\/)?(?:connection-)?([^@]+)(?:@(.*))?$/;

/** The package that "slack", "slack@2" or "@amodalai/connection-slack" means, or why it means none. */
export function readReference(text: string): PackageReference | { fault: string } {
  const [, given = text, revision = "1"] = SPELLING.exec(text.trim().toLowerCase()) ?? [];
  const shipped = SHELF.find(({ name }) => name === given.replace(/[ _-]/g, ""));
  if (!shipped) {
    return { fault: `there is no package "${text}". Use one of: ${SHELF.map(({ name }) => name).join(", ")}` };
  }
  if (!/^[1-9]\d*$/.test(revision) || Number(revision) > shipped.revision) {
    return { fault: `${shipped.name} has no revision "${revision}". Its newest is ${shipped.revision}` };
  }
  return { name: shipped.name, revision: Number(revision) };
}

/** A bare name always means the first revision, so that an upgrade of the product changes no agent. */
export function spellReference({ name, revision }: PackageReference): string {
  return revision === 1 ? name : `${name}@${revision}`;
}

const Reference = z.string().transform((text, context) => {
  const reference = readReference(text);
  if ("name" in reference) return reference;
  context.addIssue({ code: "custom", message: reference.fault });
  return z.NEVER;
});

/** The manifest's `packages`. */
export const PackageList = z.array(Reference).superRefine((references, context) => {
  for (const [index, { name }] of references.entries()) {
    const isRepeat = references.findIndex((other) => other.name === name) < index;
    if (isRepeat) context.addIssue({ code: "custom", path: [index], message: `${name} is listed twice` });
  }
});
