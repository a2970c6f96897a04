import { z } from "zod";
import { PackageName, type Language } from "@/lib/agents/code-tools/schema";
import { Id, Time } from "@/lib/platform/schema";

export const Ecosystem = z.enum(["pip", "npm"]);
export type Ecosystem = z.infer<typeof Ecosystem>;

export const ECOSYSTEM_OF: Record<Language, Ecosystem> = { python: "pip", typescript: "npm" };

/** pip goes by neither case nor the kind of separator. */
export function canonicalName(ecosystem: Ecosystem, name: string): string {
  return ecosystem === "pip" ? name.toLowerCase().replace(/[-_.]+/g, "-") : name;
}

/** Both installers would take such a name for a file. */
const ARCHIVE = /\.(whl|zip|tar|tgz|gz|bz2|tbz|xz|txz)$/i;

export const NewDependency = z
  .strictObject({
    ecosystem: Ecosystem,
    name: PackageName.refine((name) => !ARCHIVE.test(name), "must be a package's name, not a file's"),
    pin: z
      .string()
      .trim()
      .regex(/^\d[\w.!+-]{0,63}$/, "must be one version, such as 2.31.0")
      .refine((pin) => !ARCHIVE.test(pin), "must be a version, not a file")
      .nullish()
      .describe("By default the newest at the time of approval, which then stays."),
  })
  .refine(({ ecosystem, name }) => ecosystem === "npm" || !name.startsWith("@"), {
    path: ["name"],
    error: "has a scope, which only npm packages have",
  });
export type NewDependency = z.infer<typeof NewDependency>;

export const Dependency = z
  .object({
    id: Id,
    ecosystem: Ecosystem,
    name: z.string(),
    pin: z.string().nullable(),
    status: z.enum(["installing", "ready", "failed"]),
    version: z.string().nullable().describe("The one that was installed."),
    log: z.string().describe("The end of what the installer printed."),
    approved_by: z.string(),
    created_at: Time,
  })
  .meta({ id: "Dependency" });
export type Dependency = z.infer<typeof Dependency>;
