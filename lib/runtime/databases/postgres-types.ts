import pg from "pg";
import { exactJson, exactNumber, isoTime } from "./exact-values";

type Reader = (text: string) => unknown;

const asText: Reader = (text) => text;
const asFloat: Reader = (text) => (Number.isFinite(Number(text)) ? Number(text) : text);
const splitList = pg.types.getTypeParser(1009 as number) as (text: string) => unknown[];

/** By the ids of a type and of its array. Any other type stays the text that Postgres wrote. */
const TYPES: [id: number, listId: number, read: Reader][] = [
  [16, 1000, (text) => text === "t"],
  [21, 1005, Number],
  [23, 1007, Number],
  [20, 1016, exactNumber],
  [700, 1021, asFloat],
  [701, 1022, asFloat],
  [1700, 1231, asText], // numeric
  [25, 1009, asText],
  [1043, 1015, asText], // varchar
  [2950, 2951, asText], // uuid
  [1082, 1182, asText], // date
  [1114, 1115, isoTime],
  [1184, 1185, isoTime],
  [114, 199, exactJson],
  [3802, 3807, exactJson],
];
const READERS = new Map<number, Reader>(
  TYPES.flatMap(([id, listId, read]): [number, Reader][] => [
    [id, read],
    [listId, (text) => readItems(splitList(text), read)],
  ]),
);

/** In place of the driver's own, which moves dates into this machine's time zone. */
export function readerFor(typeId: number): Reader {
  return READERS.get(typeId) ?? asText;
}

function readItems(item: unknown, read: Reader): unknown {
  if (Array.isArray(item)) return item.map((inner) => readItems(inner, read));
  return typeof item === "string" ? read(item) : item;
}
