import type { Schemas } from "@/components/api/client";
import { summaryOf } from "./sets/aspects";

type Change = Schemas["ServiceChange"];
type Settings = Schemas["ServiceSettings"];

export function titleOf(change: Change): string {
  if (!("version_set" in change)) {
    if (!change.before) return "Created the service";
    if (change.before.is_active === change.after.is_active) return "Changed the settings";
    return change.after.is_active ? "Resumed the service" : "Paused the service";
  }
  const { action, version_set: name, from, before, after } = change;
  if (action === "promoted") return `Promoted ${from} to ${name}`;
  if (action === "rolled_back") return `Rolled ${name} back`;
  if (!after) return `Deleted ${name}`;
  if (!before) return `Created ${name}`;
  const onlyPinned = before.fingerprint === after.fingerprint && after.unpinned.length < before.unpinned.length;
  return `${onlyPinned ? "Pinned" : "Edited"} ${name}`;
}

export function detailOf(change: Change): string {
  if (!("version_set" in change)) return change.before ? changedSettings(change.before, change.after) : "";
  const summaries = [change.before, change.after].filter((set) => set !== null).map(summaryOf);
  return [...new Set(summaries)].join(" → ");
}

function changedSettings(before: Settings, after: Settings): string {
  const tagsOf = ({ tags }: Settings) => tags.join(", ") || "none";
  return [
    before.name !== after.name && `name: ${before.name} → ${after.name}`,
    before.description !== after.description && "a new description",
    tagsOf(before) !== tagsOf(after) && `tags: ${tagsOf(before)} → ${tagsOf(after)}`,
    before.graph_id !== after.graph_id && (after.graph_id ? "linked a stand-alone graph" : "back to the agent's graph"),
  ]
    .filter(Boolean)
    .join("; ");
}
