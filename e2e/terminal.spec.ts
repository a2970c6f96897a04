import type { Page, WebSocketRoute } from "@playwright/test";
import { expect } from "./support/fixtures";
import { Playground, test } from "./support/playground";

const screenOf = (page: Page) => page.getByRole("group", { name: "Terminal" });
const shellOf = (page: Page) => page.getByRole("status", { name: "Shell" });

async function typeLine(page: Page, line: string, printed: string) {
  await expect(shellOf(page)).toHaveText("Connected");
  await screenOf(page).click();
  await page.keyboard.type(`${line}\n`);
  await expect(screenOf(page)).toContainText(printed);
}

test("the agent reads the file that a developer made in the terminal", async ({ page, workspace, model }) => {
  const { id } = await workspace.call("POST", "/configs", {
    name: "Site editor",
    system_prompt: "You edit a site.",
    agent_type: "sandboxed",
    model_config: { provider: "openai-compatible", model: "stand-in", baseUrl: model.url, retries: 0 },
  });
  model.reply(({ messages }) => {
    const read = messages.find(({ role }) => role === "tool");
    if (read) return { text: `It says: ${read.content}` };
    return { toolCalls: [{ name: "read_file", arguments: { path: "note.txt" } }] };
  });

  await page.goto(`/services/${id}?tab=sandbox`);
  await page.getByRole("button", { name: "Open a terminal" }).click();
  await typeLine(page, "echo Opens at $((4 + 5)) > note.txt; cat note.txt", "Opens at 9");

  await page.goto(`/playground?service=${id}`);
  const playground = new Playground(page);
  await playground.send("What does the note say?");
  await expect(playground.turn(1)).toContainText("It says: Opens at 9");

  await page.goto(`/services/${id}?tab=sandbox&view=audit`);
  await expect(page.getByRole("row").nth(1)).toContainText(/read_file.*note\.txt.*Done/);
  await expect(page.getByRole("row").nth(2)).toContainText("Opened a terminal");
  await page.getByRole("radio", { name: "Files" }).click();
  await page.getByRole("link", { name: "note.txt" }).click();
  await expect(page.getByRole("textbox", { name: "note.txt" })).toContainText("Opens at 9");
});

test("a terminal finds its shell after a broken connection and a reload, and says when it ends", async ({
  page,
  workspace,
}) => {
  const sockets: WebSocketRoute[] = [];
  await page.routeWebSocket(/workspace\/terminal/, (socket) => {
    socket.connectToServer();
    sockets.push(socket);
  });
  await page.goto("/agents");
  await page.getByRole("button", { name: "New agent" }).first().click();
  await page.getByRole("radio", { name: "With a sandbox" }).click();
  await page.getByLabel("Name").fill("Builder");
  await page.getByRole("button", { name: "Create agent" }).click();
  await page.getByRole("button", { name: "Open a terminal" }).click();
  await typeLine(page, "WORD=same; echo first-$WORD", "first-same");

  await sockets[0].close({ code: 4000 });
  await expect.poll(() => sockets.length).toBe(2);
  await typeLine(page, "echo second-$WORD", "second-same");
  await page.reload();
  await typeLine(page, "echo third-$WORD", "third-same");
  expect((await screenOf(page).innerText()).match(/\w+-same/g)).toEqual(["first-same", "second-same", "third-same"]);

  const id = new URL(page.url()).pathname.split("/").at(-1);
  await workspace.call("POST", `/configs/${id}/workspace/replace`);
  await expect(shellOf(page)).toContainText("because it was replaced");
  await page.getByRole("button", { name: "New shell" }).click();
  await typeLine(page, "echo fourth-$WORD-", "fourth--");
});
