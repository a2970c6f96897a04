import { formatDate } from "./format-date";

type Filter = (...given: unknown[]) => unknown;

const CONVERSION = /%(0?)(\d{0,2})(,?)(?:\.(\d{1,2}))?([sdif%])/g;

/** Those of Jinja's filters that MiniJinja lacks or takes other arguments for, and two for money and dates. */
export function extraFilters(timeZone: string): Record<string, Filter> {
  return {
    format: (pattern, ...values) => format(String(pattern), values),
    truncate: named(["length", "killwords", "end", "leeway"], truncate),
    sum: named(["attribute", "start"], (items, { attribute, start = 0 }) =>
      fieldsOf(items, attribute).reduce<number>((total, item) => total + numberOf(item), numberOf(start)),
    ),
    money: named(["currency", "locale"], (amount, { currency = "USD", locale = "en-US" }) =>
      numberOf(amount).toLocaleString(String(locale), { style: "currency", currency: String(currency) }),
    ),
    date: named(["format", "locale"], (time, { format: pattern = "%Y-%m-%d", locale = "en-US" }) =>
      formatDate(String(time), String(pattern), String(locale), timeZone),
    ),
  };
}

/** A filter that takes its arguments in this order, or by name. Those by name arrive last, as a Map. */
function named(names: string[], filter: (value: unknown, options: Record<string, unknown>) => unknown): Filter {
  return (value, ...given) => {
    const options = given.flatMap((argument, index) =>
      argument instanceof Map ? [...argument] : [[names[index], argument]],
    );
    return filter(value, Object.fromEntries(options));
  };
}

/** Python's `%`, and a comma for thousands as in `%,.2f`. */
function format(pattern: string, values: unknown[]): string {
  let used = 0;
  return pattern.replace(CONVERSION, (_all, zero: string, width: string, comma: string, digits = "6", kind: string) => {
    if (kind === "%") return "%";
    const value = values[used++];
    if (kind === "s") return String(value ?? "").padStart(Number(width));
    const [number, places] = kind === "f" ? [numberOf(value), Number(digits)] : [Math.trunc(numberOf(value)), 0];
    const text = number
      .toFixed(places)
      .replace(/\d+/, (whole) => (comma ? BigInt(whole).toLocaleString("en-US") : whole));
    return zero && number < 0
      ? `-${text.slice(1).padStart(Number(width) - 1, "0")}`
      : text.padStart(Number(width), zero || " ");
  });
}

function truncate(
  value: unknown,
  { length = 255, killwords, end = "...", leeway = 5 }: Record<string, unknown>,
): string {
  const characters = [...String(value ?? "")];
  if (characters.length <= numberOf(length) + numberOf(leeway)) return characters.join("");
  const kept = characters.slice(0, Math.max(0, numberOf(length) - String(end).length)).join("");
  return (killwords ? kept : kept.replace(/ [^ ]*$/, "")) + String(end);
}

function fieldsOf(items: unknown, attribute: unknown): unknown[] {
  if (!Array.isArray(items)) throw new Error("it needs a list");
  const path = attribute === undefined ? [] : String(attribute).split(".");
  return items.map((item) => path.reduce((value, key) => (value instanceof Map ? value.get(key) : undefined), item));
}

/** A text counts too, since that is how a query gives an exact decimal. */
function numberOf(value: unknown): number {
  const number = typeof value === "string" && value.trim() ? Number(value) : value;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  throw new Error(`it needs a number, and got ${value === undefined ? "nothing" : JSON.stringify(value)}`);
}
