import type { ConversationQuery } from "@/lib/runtime/conversations/schema";

export const NO_FILTERS = {
  q: "",
  service_id: "",
  channel: "",
  traffic: "",
  source: "",
  status: "",
  scope_id: "",
  from: "",
  to: "",
};

/** As they stand in the URL. `from` and `to` are days in the browser's zone, and both are included. */
export type Filters = typeof NO_FILTERS;

export function isFiltered(filters: Filters): boolean {
  return Object.values(filters).some(Boolean);
}

/** The API counts production alone unless asked; the console shows everything, so that a playground chat is found. */
export function queryOf({ from, to, traffic, ...rest }: Filters): Partial<ConversationQuery> {
  const query = { ...rest, traffic: traffic || "all", from: startOfDay(from, 0), to: startOfDay(to, 1) };
  // The server names what is wrong in a URL that was edited by hand.
  return Object.fromEntries(Object.entries(query).filter(([, value]) => value));
}

function startOfDay(day: string, daysLater: number): string {
  const date = new Date(`${day}T00:00`);
  if (!/^\d{4}-\d\d-\d\d$/.test(day) || Number.isNaN(date.getTime())) return day;
  date.setDate(date.getDate() + daysLater);
  return date.toISOString();
}
