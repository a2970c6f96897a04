import { expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const workspace = await product.workspace();
const system = () => product.model.requests.at(-1).body.messages[0].content;

const BIKES = "# Bicycles\n\nBicycles travel free in the last carriage.";

test("a little knowledge is given whole, after the prompt", async () => {
  const service = await workspace.service();
  await service.save("knowledge/bikes.md", BIKES);

  await service.chat("Hello");

  expect(system()).toMatch(/^Be brief\.\n.*Bicycles travel free/s);
});

test("of much knowledge only the passages that fit the question are given, and the trace names them", async () => {
  const service = await workspace.service();
  const invoices = Array.from(
    { length: 150 },
    (_, n) => `# Ledger ${n}\n\nInvoice ${n} was settled by bank transfer after the quarterly audit.`,
  );
  await service.save("knowledge/ledger.md", invoices.join("\n\n"));
  await service.save("knowledge/bikes.md", BIKES);

  const events = await (await service.stream("Do bicycles cost extra?")).all();

  expect(system()).toContain("Bicycles travel free");
  expect(system().length).toBeLessThan(2000);
  expect(events.find(({ type }) => type === "knowledge.retrieved").passages[0]).toMatchObject({
    path: "knowledge/bikes.md",
  });
});
