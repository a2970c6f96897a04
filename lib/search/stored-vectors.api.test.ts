import { expect, test } from "vitest";
import { startProduct } from "@/testing/product";
import { buildIndex } from "./search-index";

const product = await startProduct();
const PETS = "Dogs and cats may stay.";
const MEALS = "Breakfast is served at seven.";

async function find(workspaceId: string, query: string, texts = [PETS, MEALS]) {
  return (await buildIndex(texts, (text) => text, { workspaceId }).search(query, 1))[0]?.item;
}

test("each text's vector is stored once, even when it is repeated and two indexes race", async () => {
  const { id } = await product.workspace();

  const found = await Promise.all([find(id, "my puppy", [PETS, MEALS, PETS]), find(id, "my puppy")]);

  expect(found).toEqual([PETS, PETS]);
  expect(await product.sql("SELECT hash FROM embeddings WHERE workspace_id = $1", [id])).toHaveLength(2);
});

test("a later index uses the stored vectors, and only its own workspace's", async () => {
  const [ours, theirs] = [await product.workspace(), await product.workspace()];
  await find(ours.id, "my puppy");

  // Swapped, so that the result shows whether the rows were read.
  await product.sql(
    `UPDATE embeddings e SET vector = other.vector FROM embeddings other
     WHERE e.workspace_id = $1 AND other.workspace_id = $1 AND other.hash <> e.hash`,
    [ours.id],
  );

  expect(await find(ours.id, "my puppy")).toBe(MEALS);
  expect(await find(theirs.id, "my puppy")).toBe(PETS);
});
