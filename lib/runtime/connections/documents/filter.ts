import type { EndpointFilter } from "@/lib/agents/connections/spec-schema";
import { asWritten, fits } from "../paths";

/** Whether a filter lets an operation through. An empty list is no condition. */
export function passesFilter({ path, tags }: { path: string; tags: string[] }, filter: EndpointFilter = {}): boolean {
  const { tags: wanted = [], include_paths: included = [], exclude_paths: excluded = [] } = filter;
  const hasTag = (tag: string) => tags.some((other) => other.toLowerCase() === tag.toLowerCase());
  const isAt = (pattern: string) => fits(asWritten(pattern), asWritten(path));
  return (
    (wanted.length === 0 || wanted.some(hasTag)) &&
    (included.length === 0 || included.some(isAt)) &&
    !excluded.some(isAt)
  );
}
