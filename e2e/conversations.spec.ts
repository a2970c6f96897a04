import type { Page } from "@playwright/test";
import { expect, test } from "./support/fixtures";

const titles = (page: Page) => page.getByRole("table", { name: "Conversations" }).getByRole("link");

async function importCall(owner, workspace, rows: string[], fields): Promise<string> {
  const multipart = { transcript: ["speaker,text,start,end", ...rows].join("\n"), ...fields };
  const response = await owner.post("/api/v1/calls/import", { multipart, headers: { "X-Workspace-Id": workspace.id } });
  await expect(response).toBeOK();
  return (await response.json()).conversation_id;
}

async function chat(workspace, ...messages: string[]): Promise<string> {
  const service = await workspace.call("POST", "/configs", {
    name: "Desk",
    system_prompt: "Help.",
    tools_config: ["get_current_time"],
  });
  let conversation_id;
  for (const message of messages) {
    ({ conversation_id } = await workspace.call("POST", `/chat/${service.id}`, {
      message,
      conversation_id,
      scope_id: "customer-7",
    }));
  }
  return conversation_id;
}

test.use({ timezoneId: "America/Los_Angeles" });

test("search and filters narrow the list, and live in the URL", async ({ page, owner, workspace }) => {
  await importCall(owner, workspace, ["caller,I lost my card,0,2"], {
    title: "Evening call",
    started_at: "2026-03-02T02:00:00Z",
  });
  await importCall(owner, workspace, ["caller,My balance please,0,2"], {
    title: "Morning call",
    started_at: "2026-03-02T17:00:00Z",
  });
  await chat(workspace, "Hello");
  await page.goto("/conversations");
  await expect(titles(page)).toHaveText(["Hello", "Morning call", "Evening call"]);

  await page.getByLabel("Search conversations").fill("card lost");
  await expect(titles(page)).toHaveText(["Evening call"]);
  await page.getByLabel("Channel").selectOption("Text");
  await page.reload();
  await expect(page.getByText("No conversation matches")).toBeVisible();
  await page.getByRole("button", { name: "Clear filters" }).click();

  // 02:00 UTC on the 2nd is still the 1st in the browser's zone.
  await page.getByRole("button", { name: "Any time" }).click();
  await page.getByLabel("To", { exact: true }).fill("2026-03-01");
  await page.keyboard.press("Escape");
  await expect(titles(page)).toHaveText(["Evening call"]);
  await page.getByRole("button", { name: "Clear", exact: true }).click();

  await page.getByLabel("Scope").fill("customer-7");
  await page.keyboard.press("Enter");
  await expect(titles(page)).toHaveText(["Hello"]);
  await expect(page).toHaveURL(/\?scope_id=customer-7$/);
});

test("J and K step the peek panel through the list, and Enter opens the conversation", async ({
  page,
  owner,
  workspace,
}) => {
  await importCall(owner, workspace, ["caller,Said first,0,2"], { title: "Older" });
  await importCall(owner, workspace, ["agent,Said second,0,2"], { title: "Newer" });
  await page.goto("/conversations");
  await expect(titles(page)).toHaveCount(2);

  await page.keyboard.press("j");
  await page.keyboard.press("Space");
  await expect(page.getByRole("complementary", { name: "Preview" })).toContainText("Said second");
  await page.keyboard.press("j");
  await expect(page.getByRole("complementary", { name: "Preview" })).toContainText("Said first");
  await page.keyboard.press("Enter");

  await expect(page.getByRole("heading", { name: "Older" })).toBeVisible();
  await expect(page.getByText("No recording")).toBeVisible();
});

test("in a long call the transcript and a zoomed timeline both go to the playhead", async ({
  page,
  owner,
  workspace,
}) => {
  const rows = Array.from({ length: 600 }, (_, n) => `${n % 2 ? "caller" : "agent"},Line ${n}.,${n * 6},${n * 6 + 5}`);
  await page.goto(`/conversations/${await importCall(owner, workspace, rows, {})}`);
  await page.getByRole("button", { name: "Fit to width" }).click();
  await expect(page.locator("[data-segment$=_speech]")).toHaveCount(600);

  for (let step = 0; step < 6; step++) await page.getByRole("button", { name: "Zoom in" }).click();
  await page.getByRole("slider", { name: "Playhead" }).press("End");
  await page.keyboard.press("k");

  await expect(page.getByRole("list", { name: "Transcript" }).locator("[aria-current]")).toContainText("Line 599.");
  await expect(page.getByRole("list", { name: "Transcript" }).getByText("Line 599.")).toBeInViewport();
  await expect(page.getByTestId("tracks").getByText("Line 599.")).toBeInViewport();
  expect(await page.locator("[data-segment$=_speech]").count()).toBeLessThan(20);
});

test("in a text conversation the timeline and the transcript select the same turn", async ({ page, workspace }) => {
  await page.goto(`/conversations/${await chat(workspace, "Hello", "What time is it?")}`);
  const selected = page.getByRole("list", { name: "Transcript" }).locator("[aria-current]");

  await page.locator("[data-segment=tool_call]").click();
  await expect(selected).toContainText("What time is it?");
  await page.keyboard.press("k");
  await expect(selected).toContainText("Hello");

  await page.reload();
  await expect(selected).toContainText("Hello");
});

test("an unknown conversation says so", async ({ page }) => {
  await page.goto("/conversations/0190a000-0000-7000-8000-000000000000");
  await expect(page.getByRole("main")).toContainText("There is no conversation");
});
