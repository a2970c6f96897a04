import { contextMissing, contextValue } from "../inject";
import { endsWith, isNamedFor, leavesOf, stepsOf } from "../names";
import { explained } from "../no-reply";
import { idsIn } from "./lookups";
import { mayBe, type NamedRow, type Operation } from "./operation";
import { ownershipOfValues, type Ownership, type RowScope } from "./ownership";
import { isScopedById, ownershipOfReply } from "./rows";

const LOOKUP_TIMEOUT_MS = 15_000;
const MOST_LOOKUPS = 20;

/** Refuses an operation that would reach a row that is not the user's. Says whether it reaches one lent to them. */
export async function checkRows(connection: string, operation: Operation, scopes: RowScope[]): Promise<boolean> {
  const ownerships: Ownership[] = [];
  for (const scope of scopes) {
    const named = operation.named.filter(({ entity }) => entity === scope.entity);
    const isSubject = operation.subject === scope.entity;
    if (named.length > MOST_LOOKUPS) throw new Error(`Name at most ${MOST_LOOKUPS} of ${scope.label} in one call.`);
    // A new row that names no owner is nobody else's, so it needs no user.
    const isCreation = operation.writes && operation.creates;
    if ((isSubject && !isCreation) || named.length > 0) requireContext(connection, scope);
    if (operation.writes) ownerships.push(...checkOwnersGiven(operation, scope));
    if (operation.writes && isSubject && !named.some(({ isTarget }) => isTarget)) requireCreation(operation, scope);

    for (const reply of await readAll(named, connection)) {
      const ownership = ownershipOfReply(reply, scope);
      if (ownership !== "own" && ownership !== "borrowed") throw notAmong(scope);
      ownerships.push(ownership);
    }
  }
  return ownerships.includes("borrowed");
}

export function notAmong({ entity, label }: RowScope): Error {
  return new Error(`No such ${entity} was found among ${label}, and only those can be read or changed.`);
}

async function readAll(rows: NamedRow[], connection: string): Promise<unknown[]> {
  try {
    return await Promise.all(rows.map(({ read }) => read(AbortSignal.timeout(LOOKUP_TIMEOUT_MS))));
  } catch (error) {
    throw explained(error, `Nothing was done: asking ${connection} whose row this is`);
  }
}

function requireContext(connection: string, { matches, holders }: RowScope): void {
  const lacking = matches.find(({ key }) => holders.every((context) => contextValue(context, key) === undefined));
  if (lacking) throw contextMissing(connection, lacking.key);
}

/** A write must not make a row for someone else, or hand one over. */
function checkOwnersGiven({ selection, payload, subject, returns, about }: Operation, scope: RowScope): Ownership[] {
  const { entity, label, holders } = scope;
  const isAboutEntity = (path: string[]) => {
    if (path.some((step) => isNamedFor(step, entity))) return true;
    return isScopedById(scope) ? subject === entity && path.length === 1 : mayBe(entity, returns ?? about);
  };
  const leaves = leavesOf([selection, payload]).filter(({ path }) => isAboutEntity(path));

  return scope.matches.flatMap(({ field, key }) => {
    const steps = stepsOf(field);
    const given = leaves.filter(({ path }) => endsWith(path, steps) || endsWith(path, [...steps, "id"]));
    return given.map(({ value }) => {
      const ownership = ownershipOfValues([{ key, value }], scope);
      if (ownership !== "foreign") return ownership;
      const allowed = holders.flatMap((context) => JSON.stringify(contextValue(context, key)) ?? []);
      throw new Error(`Only ${label} can be changed, so ${field} must be ${allowed.join(" or ") || "left out"}.`);
    });
  });
}

function requireCreation({ creates, selection, payload }: Operation, { entity, label }: RowScope): void {
  if (creates && idsIn([selection, payload], entity, true).length === 0) return;
  const wayOut = `Use an endpoint that addresses one ${entity} by its id, if there is one.`;
  throw new Error(`Only ${label} can be changed, and it cannot be checked which rows this call changes. ${wayOut}`);
}
