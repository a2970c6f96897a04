import { expect, test } from "vitest";
import { libraryDocument } from "@/testing/library-api";
import { runTask } from "./run-task";

test("a workspace's document does not wait for all those of another", async () => {
  const input = { source: { name: "api.json", text: JSON.stringify(libraryDocument()) }, choices: {} };
  const finished: string[] = [];

  await Promise.all(
    ["busy", "busy", "busy", "other"].map(async (workspaceId) => {
      await runTask({ workspaceId }, "preview", input);
      finished.push(workspaceId);
    }),
  );

  expect(finished).toEqual(["busy", "other", "busy", "busy"]);
});
