import { expect, test } from "vitest";
import { readHtml } from "./html";

const read = (html, asker) => readHtml({ html, as: "text" }, asker);

test("a workspace's page waits for one page of another workspace, and not for all", async () => {
  const done = [];
  const ask = (workspaceId) => read("<p>Hi</p>", { workspaceId }).then(() => done.push(workspaceId));

  await Promise.all(["busy", "busy", "busy", "other"].map(ask));

  expect(done).toEqual(["busy", "other", "busy", "busy"]);
});

test("a page that nobody waits for any more is not read", async () => {
  await expect(read("<p>Hi</p>", { workspaceId: "a", signal: AbortSignal.abort() })).rejects.toThrow("aborted");
});
