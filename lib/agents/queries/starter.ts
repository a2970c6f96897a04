/** What a new file in `queries/` starts as. */
export const QUERY_STARTER = `---
connection: shop # A name from Settings → Databases
description: List the customer's latest orders.
parameters:
  status: { type: string, required: false, description: Only orders in this state }
---
-- :scope_id comes from the conversation, and the model cannot change it.
SELECT id, status, total
FROM orders
WHERE customer_id = :scope_id AND (:status IS NULL OR status = :status)
ORDER BY id DESC
`;
