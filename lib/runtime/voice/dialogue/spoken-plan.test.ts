import { expect, test } from "vitest";
import { spokenPlan } from "./spoken-plan";

const spoken = (details) => spokenPlan({ tier: "review", summary: "Pay", reason: null, details });

test("how a request travels is not read out, but a tool's own argument of such a name is", () => {
  expect(spoken({ connection: "shop", method: "POST", data: { amount: 20 } })).toBe("Pay. Amount: 20.");
  expect(spoken({ method: "card", query: "all" })).toBe("Pay. Method: card. Query: all.");
});
