import { expect, test } from "vitest";
import { findingOf } from "./classify";

const coded = (code) => Object.assign(new Error(code), { code });

test.each([
  ["ENOTFOUND", "unreachable"],
  ["ECONNREFUSED", "unreachable"],
  ["UND_ERR_CONNECT_TIMEOUT", "timeout"],
  ["ETIMEDOUT", "timeout"],
  ["CERT_HAS_EXPIRED", "tls_error"],
  ["ERR_TLS_CERT_ALTNAME_INVALID", "tls_error"],
  ["UNABLE_TO_VERIFY_LEAF_SIGNATURE", "tls_error"],
  ["ERR_INVALID_URL", "misconfigured"],
])("%s is %s, however deep fetch has buried it", (code, status) => {
  const buried = new TypeError("fetch failed", { cause: new AggregateError([coded(code)]) });

  expect(findingOf(coded(code)).status).toBe(status);
  expect(findingOf(buried)).toEqual(findingOf(coded(code)));
});

test("an error of no known kind keeps the words of its root cause", () => {
  expect(findingOf(new TypeError("fetch failed", { cause: new Error("bad port") }))).toEqual({
    status: "unreachable",
    message: "bad port",
  });
});
