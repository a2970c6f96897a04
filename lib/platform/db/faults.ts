import { codeOf, messageOf } from "../errors";

// Postgres's classes for connection, resource and shutdown faults; Prisma's and Node's for an unreachable server.
const UNAVAILABLE_CODE = /^(08|53|57P0|P100[128]|P1017|P2024|P2028|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND)/;
const UNAVAILABLE_MESSAGE =
  /connection terminated|timeout exceeded when trying to connect|not queryable|terminating connection|database system is/i;

export function isDatabaseUnavailable(error: unknown): boolean {
  return UNAVAILABLE_CODE.test(codeOf(error) ?? "") || UNAVAILABLE_MESSAGE.test(messageOf(error));
}

export function isUniqueViolation(error: unknown): boolean {
  return codeOf(error) === "23505" || codeOf(error) === "P2002";
}
