import { isRecord } from "@/lib/platform/clean";
import { isNamedFor, plainName } from "../names";
import { isAmong, mayBe } from "./operation";
import { ownershipOf, type Ownership, type RowScope } from "./ownership";
import {
  entitiesUnder,
  hasId,
  isWrapperKey,
  mayNest,
  realName,
  rewriteFields,
  rewriteInnerJson,
  speaksOf,
  type Expected,
  type Row,
} from "./reply-shape";

/** What an envelope keeps besides its rows. A total or a facet would tell of the rows that were left out. */
const PAGING = /^(?!.*(total|count))(.*(pag(e|ing|ination)|cursor|next|prev|more|limit|offset|link).*|ok|typename)$/;

export interface Filtered {
  /** Absent if the reply was one row, and not the user's. */
  kept: unknown;
  /** Those of whose entity a row was left out for not saying whose it is. */
  unproven: Set<RowScope>;
}

/** Leaves out the rows that are not the user's, at any depth. */
export function keepOwnRows(body: unknown, scopes: RowScope[], expected: Expected): Filtered {
  const unproven = new Set<RowScope>();

  /** `due` is the scope whose rows, or an envelope of them, the value is known to be. */
  function walk(value: unknown, due: RowScope | undefined, entities: string[] | undefined): unknown {
    if (typeof value === "string") return rewriteInnerJson(value, (inner) => walk(inner, due, entities));
    if (Array.isArray(value)) return value.map((item) => walk(item, due, entities)).filter(isKept);
    if (!isRecord(value)) return value;

    const type = value.__typename;
    const typed = typeof type === "string" ? scopes.find(({ entity }) => isAmong(entity, [type])) : undefined;
    if (due && !typed && rowKeysOf(value, due, expected).length > 0) return walkEnvelope(value, due, entities);
    if (!scopes.every((scope) => mayShow(value, scope, scope === (typed ?? due), entities))) return undefined;

    return rewriteFields(value, (key, item) => {
      if (!mayNest(item)) return item;
      const name = realName(key, expected);
      const named = scopes.find(({ entity }) => isNamedFor(name, entity));
      return walk(item, named, entitiesUnder(name, value, entities, expected));
    });
  }

  function walkEnvelope(envelope: Row, due: RowScope, entities: string[] | undefined): unknown {
    const rows = rowKeysOf(envelope, due, expected).map((key) => [key, walk(envelope[key], due, entities)] as const);
    if (!rows.some(([, item]) => isKept(item))) return undefined;
    const paging = Object.entries(envelope).filter(([key]) => PAGING.test(plainName(realName(key, expected))));
    return { ...(walk(Object.fromEntries(paging), undefined, undefined) as Row), ...Object.fromEntries(rows) };
  }

  function mayShow(row: Row, scope: RowScope, isKnownRow: boolean, entities: string[] | undefined): boolean {
    const ownership = ownershipOf(row, scope, expected);
    // Any other object counts as a row if it has the owner's field, unless that is the id that everything has.
    if (!isKnownRow) return ownership !== "foreign" || isScopedById(scope) || !mayBe(scope.entity, entities);
    if (ownership === "unknown") unproven.add(scope);
    return ownership === "own" || ownership === "borrowed";
  }

  const due = scopes.find(({ entity }) => entity === expected.rowsOf);
  return { kept: scopes.length > 0 ? walk(body, due, expected.returns) : body, unproven };
}

/** Whose the one row of a reply is, inside any envelopes. */
export function ownershipOfReply(body: unknown, scope: RowScope): Ownership {
  if (!isRecord(body)) return "unknown";
  const [key, ...others] = rowKeysOf(body, scope, {});
  if (key === undefined) return ownershipOf(body, scope);
  return others.length > 0 ? "unknown" : ownershipOfReply(body[key], scope);
}

export function isScopedById({ matches }: RowScope): boolean {
  return matches.some(({ field }) => plainName(field) === "id");
}

/** The keys under which an envelope holds its rows. A row itself has none. */
function rowKeysOf(record: Row, scope: RowScope, expected: Expected): string[] {
  const isRow = (item: unknown) => isRecord(item) && ownershipOf(item, scope, expected) !== "unknown";
  if (hasId(record) || isRow(record)) return [];
  return Object.keys(record).filter((key) => {
    const [item, name] = [record[key], realName(key, expected)];
    if (typeof item !== "object" || item === null) return false;
    return isWrapperKey(name) || speaksOf(name, scope.entity) || (Array.isArray(item) && item.some(isRow));
  });
}

function isKept(value: unknown): boolean {
  return value !== undefined;
}
