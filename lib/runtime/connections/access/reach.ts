import type { EndpointRule } from "@/lib/agents/connections/access-schema";
import type { ApiConnection } from "@/lib/agents/connections/connection";
import { surfaceSections, type SurfaceSection } from "@/lib/models/language/surface";
import { contextMissing, injectedInto, injectIntoPath, textOf, type Injected } from "../inject";
import { asWritten, fits, READINGS } from "../paths";
import type { ApiCall } from "../transport";
import { closestRoutes } from "./rules";

export const EXCLUDED: EndpointRule = { confirm: "never", reason: "The connection leaves it out.", thresholds: [] };

const surfaces = new WeakMap<ApiConnection, Record<string, SurfaceSection>>();

/** The sections of surface.md, by their endpoints. */
export function surfaceOf(connection: ApiConnection): Record<string, SurfaceSection> {
  const known =
    surfaces.get(connection) ?? Object.fromEntries(surfaceSections(connection.surface).map((one) => [one.key, one]));
  surfaces.set(connection, known);
  return known;
}

/** Whether the spec's filter, or the heading "Excluded" of surface.md, keeps a route from the model. */
export function isExcluded(connection: ApiConnection, call: ApiCall): boolean {
  const globs = connection.spec.filter?.exclude_paths ?? [];
  return READINGS.some(
    (reading) =>
      globs.some((glob) => fits(reading(glob), reading(call.path))) ||
      closestRoutes(surfaceOf(connection), call, reading).some(({ value }) => value.isExcluded),
  );
}

/** Refuses a path that has a value of the model's own where the context's belongs. */
export function checkInjectedPath(connection: ApiConnection, call: ApiCall, context: Record<string, unknown>): void {
  const injections = injectedInto(connection, context, "path");
  if (injections.length === 0) return;
  const listed = { ...connection.access.endpoints, ...connection.spec.endpoints, ...surfaceOf(connection) };
  const path = injectIntoPath(connection, call.path, context);

  for (const injected of injections) {
    const placeholder = `{${injected.field}}`;
    const words = [...Object.keys(listed), connection.surface].flatMap((text) => text.split(/[\s`"'(),|]/));
    const templates = words.filter((word) => word.startsWith("/") && word.includes(placeholder));
    const matches = closestRoutes(listed, { method: "*", path }, asWritten);
    const segments = asWritten(path);

    let isPlaced = call.path.includes(placeholder) || connection.spec.baseUrl.includes(placeholder);
    for (const start of new Set(templates.map((template) => upTo(template, placeholder)))) {
      if (!READINGS.some((reading) => fits([...reading(start), "**"], reading(path)))) continue;
      // Such as /tenants/search, which is listed beside /tenants/{tenant}.
      const at = asWritten(start).length - 1;
      if (matches.some(({ pattern }) => pattern[at] === segments[at])) continue;
      if (injected.value === undefined) throw contextMissing(connection.name, injected.key);
      if (!fits([...asWritten(withValue(start, injected)), "**"], segments)) throw notTheModels(placeholder, start);
      isPlaced = true;
    }
    if (injected.required && !isPlaced && matches.length === 0) throw notTheModels(placeholder, templates[0]);
  }
}

/** A path as far as the end of the segment that has the placeholder. */
function upTo(template: string, placeholder: string): string {
  const end = template.indexOf("/", template.indexOf(placeholder));
  return (end < 0 ? template : template.slice(0, end)).replace(/\?.*|[.:*]+$/, "");
}

function withValue(template: string, { field, value }: Injected): string {
  return template.replaceAll(`{${field}}`, encodeURIComponent(textOf(value)));
}

function notTheModels(placeholder: string, example: string | undefined): Error {
  const where = example ? `, as in ${example}` : "";
  return new Error(
    `Write ${placeholder} itself in \`endpoint\`${where}. It is filled in for you, and takes no other value.`,
  );
}
