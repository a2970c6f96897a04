import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "@playwright/test";
import { expect, test, type Workspace } from "./support/fixtures";

const editor = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });
const fileRow = (page: Page, name: string) =>
  page.getByRole("list", { name: "Files" }).getByTitle(name, { exact: true });
const tab = (page: Page, name: string) => page.getByRole("tab", { name }).click();

async function save(page: Page, version: number) {
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page.getByText(`Saved as version ${version}`)).toBeVisible();
}

async function openAgent(page: Page, workspace: Workspace, prompt = "Be brief.") {
  const created = await workspace.call<{ agent_id: string }>("POST", "/configs", {
    name: "Desk",
    system_prompt: prompt,
  });
  const url = `/agents/${created.agent_id}`;
  await page.goto(`${url}?tab=files`);
  await expect(editor(page, "prompt.md")).toBeVisible();
  return {
    put: (file: string, content: string) => workspace.call("PUT", `${url}/files/${file}`, { content }),
    async files() {
      const { files } = await workspace.call<{ files: { path: string; content: string }[] }>("GET", `${url}/tree`);
      return Object.fromEntries(files.map((file) => [file.path, file.content]));
    },
  };
}

test("drafts of several files outlast tabs, pages and a reload, and are saved as one version once valid", async ({
  page,
  workspace,
}) => {
  const agent = await openAgent(page, workspace);
  await editor(page, "prompt.md").fill("Be kind.");
  await page.getByRole("button", { name: "New", exact: true }).click();
  await page.getByRole("menuitem", { name: "Skill" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Late delivery");
  await page.keyboard.press("Enter");
  await expect(editor(page, "skills/late-delivery/SKILL.md")).toBeFocused();
  await tab(page, "Graph");
  await page.getByRole("button", { name: "Add a graph" }).click();

  await page.getByRole("navigation").getByRole("link", { name: "Home" }).click();
  await expect(page.getByText("Desk has 3 unsaved files")).toBeVisible();
  await page.getByRole("button", { name: "Go back" }).click();
  await fileRow(page, "switchboard.json").click();
  await editor(page, "switchboard.json").fill('{\n"name": "Desk",\n"timezone": "Paris"\n}');
  await expect(editor(page, "switchboard.json")).toContainText("must be an IANA time zone");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("switchboard.json:3");
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page.getByText("Nothing was saved")).toBeVisible();

  const warning = page.waitForEvent("dialog").then((dialog) => dialog.accept().then(() => dialog.type()));
  await page.reload();
  expect(await warning).toBe("beforeunload");
  await page.getByRole("button", { name: "Discard my changes" }).click();
  await save(page, 2);

  expect(await agent.files()).toMatchObject({
    "prompt.md": "Be kind.",
    "graph.yaml": expect.stringContaining("states:"),
    "skills/late-delivery/SKILL.md": expect.stringContaining("name: late-delivery"),
  });
  await expect(page.getByRole("button", { name: "Save", exact: true })).toBeDisabled();
});

test("two people who save at once both keep their edits", async ({ page, workspace }) => {
  const agent = await openAgent(page, workspace, "One\nTwo\nThree");
  await editor(page, "prompt.md").fill("One\nTwo\nThree\nFour");
  await agent.put("knowledge/theirs.md", "Theirs");
  await save(page, 3);
  await expect(fileRow(page, "knowledge/theirs.md")).toBeVisible();

  await editor(page, "prompt.md").fill("My one\nTwo\nThree\nMy four");
  await agent.put("prompt.md", "Their one\nTwo\nTheir line\nThree\nFour");
  await page.keyboard.press("ControlOrMeta+s");
  const dialog = page.getByRole("dialog", { name: "A newer version was saved" });
  await expect(dialog).toContainText("You changed the same lines");
  await dialog.getByRole("button", { name: "Take theirs" }).first().click();
  await dialog.getByRole("button", { name: "Save the result" }).click();

  await expect(page.getByText("Saved as version 5")).toBeVisible();
  expect(await agent.files()).toMatchObject({
    "prompt.md": "Their one\nTwo\nTheir line\nThree\nMy four",
    "knowledge/theirs.md": "Theirs",
  });
});

test("a rename shows in the history, and is undone by restoring the version before", async ({ page, workspace }) => {
  const agent = await openAgent(page, workspace);
  await page.getByRole("button", { name: "Rename the file" }).click();
  await page.getByLabel("Path").fill("../outside.md");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toContainText("must stay inside the agent's tree");
  await page.getByLabel("Path").fill("notes/old.md");
  await page.keyboard.press("Enter");
  await save(page, 2);

  await tab(page, "History");
  await expect(page.getByRole("button", { name: /^Version 2/ })).toContainText("release");
  await expect(page.getByRole("table", { name: "Changes to notes/old.md" })).toContainText("Be brief.");
  await page.getByRole("button", { name: /^Version 1/ }).click();
  await page.getByRole("button", { name: "Restore version 1" }).click();
  await expect(page.getByRole("dialog").getByRole("button", { name: "notes/old.md Deleted" })).toBeVisible();
  await page.getByRole("button", { name: "Restore", exact: true }).click();

  await expect(page.getByRole("button", { name: /^Version 3/ })).toContainText("Restored version 1");
  expect(Object.keys(await agent.files())).toEqual(["prompt.md", "switchboard.json"]);
  await tab(page, "Files");
  await expect(editor(page, "prompt.md")).toHaveText("Be brief.");
});

test("an uploaded folder becomes an agent without its .env, whose missing secret is then set", async ({
  page,
  workspace,
}, info) => {
  const files = {
    "switchboard.json": '{ "name": "Uploaded", "crm": { "token": "env:CRM_TOKEN" } }',
    "prompt.md": Buffer.from("\uFEFFCafé rules.\r\n", "utf16le"),
    ".env": "CRM_TOKEN=never-uploaded",
    "node_modules/a/index.js": "",
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(info.outputPath("desk", name)), { recursive: true });
    writeFileSync(info.outputPath("desk", name), content);
  }
  await page.goto("/agents");
  await page.getByRole("button", { name: "New agent" }).first().click();
  await page.getByRole("radio", { name: "From a folder" }).click();
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles(info.outputPath("desk"));
  await expect(page.getByRole("list", { name: "Left out" }).getByRole("listitem")).toContainText([
    ".env",
    "node_modules/",
  ]);
  const upload = page.waitForRequest((request) => request.method() === "POST");
  await page.getByRole("button", { name: "Create agent" }).click();

  expect((await upload).postDataJSON().files.map((file) => file.path)).toEqual(["prompt.md", "switchboard.json"]);
  await expect(editor(page, "prompt.md")).toHaveText("Café rules.");
  await tab(page, "Overview");
  await expect(page.getByText("Saves are live")).toBeVisible();
  const secret = page.getByRole("listitem", { name: "CRM_TOKEN" });
  await expect(secret).toContainText("Missing");
  await secret.getByRole("button", { name: "Add" }).click();
  await page.getByLabel("Value").fill("a-token");
  await page.keyboard.press("Enter");
  await expect(secret.getByText("Set", { exact: true })).toBeVisible();
  expect(await workspace.call("GET", "/secrets")).toMatchObject({ data: [{ name: "CRM_TOKEN" }] });
});

test("the Prompt tab counts tokens, and a sample message brings in its skill", async ({ page, workspace }) => {
  const { id } = await workspace.call("POST", "/agents", { template: "shop-support" });
  await page.goto(`/agents/${id}?tab=prompt`);
  const system = page.getByRole("region", { name: "System message" });
  const skill = page
    .getByRole("region", { name: "Tokens of skills" })
    .getByRole("listitem")
    .filter({ hasText: "damaged-parcel" });
  await expect(system).toContainText("Exampleton Outfitters");
  await expect(skill).toContainText(/0 of \d+/);

  await page.getByLabel("Sample message").fill("My parcel arrived damaged and broken");

  await expect(system).toContainText("Say sorry once");
  await expect(skill).not.toContainText(" of ");
});
