import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { startProduct } from "@/testing/product";
import { startOpenAi } from "@/testing/wire/openai";

// A hub that has no models: this server answers 404 to all that it does not know.
const hub = await startOpenAi();
const modelDir = mkdtempSync(path.join(tmpdir(), "switchboard-models-"));
const product = await startProduct({ HF_ENDPOINT: hub.url, SWITCHBOARD_MODEL_DIR: modelDir });
afterAll(async () => {
  await hub.close();
  rmSync(modelDir, { recursive: true });
});

test("without the embedding model behaviors fire by words, and the API says so", async () => {
  const workspace = await product.workspace();
  const service = await workspace.service();
  const actions = [{ type: "inject-instruction", instruction: "Tell them to call 911." }];
  const triggers = ["the user mentions chest pain"];
  await workspace.ok("POST", "/behaviors", { name: "Urgent", triggers, actions, services: [service.id] });

  const messages = ["I have a pain in my chest", "The user manual mentions a cable"];
  const matches = await workspace.ok("POST", "/behaviors/match", { service_id: service.id, messages });
  await service.chat(messages[0]);

  expect(matches).toMatchObject({ matched_by: "words", data: [{ fired: { length: 1 } }, { fired: [] }] });
  expect(product.model.requests[0].body.messages[0].content).toContain("911");
  expect((await workspace.ok("GET", "/behaviors?q=chest")).data).toHaveLength(1);
});
