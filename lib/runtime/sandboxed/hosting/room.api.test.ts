import { expect, test, vi } from "vitest";
import { startProduct } from "@/testing/product";
import { openTerminal, PATIENCE, sandboxed, statusOf } from "@/testing/sandboxed";

const product = await startProduct({ SWITCHBOARD_SANDBOXES: "2", SWITCHBOARD_SANDBOX: "emulated" });

async function sandboxIn(workspace) {
  const service = await sandboxed(workspace);
  return {
    use: () => workspace.call("GET", `/configs/${service.id}/workspace/files?path=.`),
    status: () => statusOf(workspace, service),
    open: () => openTerminal(product.url, workspace.key, service),
  };
}

const goesIdle = (sandbox) => vi.waitFor(async () => expect(await sandbox.status()).toBe("idle"), PATIENCE);

test("sandboxes that start at the same moment keep to their workspace's share", async () => {
  const workspace = await product.workspace();
  const all = await Promise.all([1, 2, 3, 4].map(() => sandboxIn(workspace)));

  await Promise.all(all.map(({ use }) => use()));

  const running = async () => (await Promise.all(all.map(({ status }) => status()))).filter((is) => is === "running");
  await vi.waitFor(async () => expect(await running()).toHaveLength(1), PATIENCE);
});

test("the idlest sandbox makes room, and one that is in use never does", async () => {
  const [ann, bob, cat] = await Promise.all([1, 2, 3].map(() => product.workspace()));
  const [anns, annsOther, bobs, cats] = await Promise.all([ann, ann, bob, cat].map(sandboxIn));
  const terminal = await anns.open();
  await bobs.use();

  expect((await annsOther.use()).body.error.message).toContain("of this workspace are at work");
  await cats.open();
  await goesIdle(bobs);

  expect(await bobs.use()).toMatchObject({ status: 429, body: { error: { code: "too_many_sandboxes" } } });
  await terminal.run("echo $((40 + 2))-still", "42-still");
});
