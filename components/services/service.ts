import type { Schemas } from "@/components/api/client";

export type Service = Schemas["Service"];
export type VersionSet = Schemas["VersionSet"];
export type Finding = Schemas["VersionSetFinding"];

// The server's schema has these too, but would bring Zod along.
export const EDGE = "edge";
export const PREVIEW = "preview";
export const RELEASE = "release";
export const RELEASE_PREVIOUS = "release-previous";

export function setNamed(service: Service, name: string): VersionSet | undefined {
  return service.version_sets.find((set) => set.name === name);
}

/** Where a set would usually go next. */
export function nextStop(service: Service, from: string): string {
  if (from === PREVIEW || from === RELEASE_PREVIOUS) return RELEASE;
  const usesPreview = service.policies.includes("production") || setNamed(service, PREVIEW);
  return usesPreview || from === RELEASE ? PREVIEW : RELEASE;
}

/** The set that is next in line: preview while it holds something unreleased, and otherwise edge. */
export function candidateOf(service: Service): string {
  const preview = setNamed(service, PREVIEW);
  return preview && preview.fingerprint !== setNamed(service, RELEASE)?.fingerprint ? PREVIEW : EDGE;
}
