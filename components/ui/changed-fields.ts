/** A save sends only these, so that it never takes back what someone else has changed meanwhile. */
export function changedFields<Fields extends object>(now: Fields, before: Fields): Partial<Fields> {
  const keys = Object.keys(now) as (keyof Fields)[];
  const changed = keys.filter((key) => JSON.stringify(now[key]) !== JSON.stringify(before[key]));
  return Object.fromEntries(changed.map((key) => [key, now[key]])) as Partial<Fields>;
}
