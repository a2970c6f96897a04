import { useSearchParams } from "next/navigation";

type Values<Name extends string> = Record<Name, string>;

/**
 * Filters and choices that live in the URL, so that a view can be reloaded and shared.
 * A value that equals its default is left out.
 */
export function useUrlState<Name extends string>(
  defaults: Values<Name>,
): [Values<Name>, (changes: Partial<Values<Name>>) => void] {
  const params = useSearchParams();
  const values = { ...defaults };
  for (const name in defaults) values[name] = params.get(name) ?? defaults[name];

  function change(changes: Partial<Values<Name>>): void {
    const url = new URL(location.href);
    for (const name in changes) {
      const value = changes[name];
      if (value === undefined || value === defaults[name]) url.searchParams.delete(name);
      else url.searchParams.set(name, value);
    }
    history.replaceState(null, "", url);
  }

  return [values, change];
}
