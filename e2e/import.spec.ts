import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "@playwright/test";
import { toneWav } from "../testing/audio";
import { sharedData } from "../testing/shared-data";
import { expect, test } from "./support/fixtures";

const TRANSCRIPT = "speaker,text,start,end\nagent,Front desk,0.5,2\ncaller,I lost my card,4,6\nagent,Let me help,5.5,8";
const CALLER = [[4, 6]];
const AGENT = [
  [0.5, 2],
  [5.5, 8],
];

const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
const dialog = (page: Page) => page.getByRole("dialog", { name: "Import calls" });
const playhead = async (page: Page) =>
  Number(await page.getByRole("slider", { name: "Playhead" }).getAttribute("aria-valuenow"));

async function addFiles(page: Page, files): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await dialog(page).getByRole("button", { name: "Add files" }).click();
  await (await chooser).setFiles(files);
}

/** Drags a folder in from the desktop, as the browser itself would be told of it. */
async function drop(page: Page, folder: string): Promise<void> {
  const browser = await page.context().newCDPSession(page);
  const drag = { x: 700, y: 500, data: { items: [], files: [folder], dragOperationsMask: 1 } };
  await browser.send("Input.dispatchDragEvent", { type: "dragEnter", ...drag });
  await browser.send("Input.dispatchDragEvent", { type: "dragOver", ...drag });
  await expect(page.getByText("Drop to import calls")).toBeVisible();
  await browser.send("Input.dispatchDragEvent", { type: "drop", ...drag });
}

/** How much of a lane's drawn sound lies under its segments, from the bars as the page draws them. */
async function shareOfSoundUnderSegments(page: Page, lane: string): Promise<number> {
  await expect(page.locator(`[data-lane=${lane}] svg`)).toBeVisible();
  return page.locator(`[data-lane=${lane}]`).evaluate((row) => {
    const origin = row.getBoundingClientRect().left;
    const boxes = [...row.querySelectorAll("[data-segment$=_speech]")].map((block) => block.getBoundingClientRect());
    const drawn = [...row.querySelectorAll("path")].map((path) => path.getAttribute("d")).join("");
    const bars = [...drawn.matchAll(/M([\d.-]+) -([\d.]+)/g)].map(([, x, height]) => ({
      x: origin + +x,
      height: +height,
    }));
    const energy = (some) => some.reduce((sum, { height }) => sum + height ** 2, 0);
    return energy(bars.filter(({ x }) => boxes.some((box) => box.left - 3 <= x && x <= box.right + 3))) / energy(bars);
  });
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Naming the fixture gives each test an empty workspace.
test.beforeEach(async ({ page, workspace }) => {
  await page.goto("/conversations");
  await expect(page.getByText("No conversations yet")).toBeVisible();
});

test("a folder dropped on the list becomes a call that plays back, each segment over its speech", async ({
  page,
}, info) => {
  const folder = info.outputPath("lost card");
  mkdirSync(path.join(folder, "audio"), { recursive: true });
  writeFileSync(path.join(folder, "transcript.csv"), TRANSCRIPT);
  writeFileSync(path.join(folder, "audio/caller.wav"), toneWav([CALLER], { seconds: 7 }));
  writeFileSync(path.join(folder, "audio/agent.wav"), toneWav([AGENT], { seconds: 10, rate: 22_050 }));

  await drop(page, folder);
  await expect(page.getByLabel("Use of lost card/audio/caller.wav")).toHaveValue("caller_audio");
  await dialog(page).getByRole("button", { name: "Import 1 call" }).click();
  await expect(page.getByRole("heading", { name: "lost card" })).toBeVisible();
  await expect(page.getByRole("list", { name: "Lanes" }).getByRole("listitem")).toHaveText([
    "Caller",
    "Agent",
    "Operator",
    "Tools",
    "System",
  ]);
  expect(await shareOfSoundUnderSegments(page, "caller")).toBeGreaterThan(0.98);
  expect(await shareOfSoundUnderSegments(page, "agent")).toBeGreaterThan(0.98);
  await expect(page.locator("[data-segment=silence]")).toHaveCount(1);
  await expect(page.locator("[data-segment=overlap]")).toHaveCount(1);

  const tracks = page.getByTestId("tracks");
  const { width } = await tracks.boundingBox();
  await tracks.click({ position: { x: width * 0.45, y: 50 } });
  await expect.poll(() => playhead(page)).toBe(4.5);
  await expect(page.getByRole("list", { name: "Transcript" }).locator("[aria-current]")).toContainText(
    "I lost my card",
  );

  await page.keyboard.press("j");
  await expect.poll(() => playhead(page)).toBe(5.5);
  await page.keyboard.press("ArrowLeft");
  await expect.poll(() => playhead(page)).toBe(0.5);
  await page.keyboard.press("+");
  await expect.poll(async () => (await tracks.boundingBox()).width).toBe(width * 2);

  await page.keyboard.press("ArrowRight");
  await page.getByLabel("Playback speed").selectOption("2");
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await expect.poll(() => playhead(page)).toBe(10);
  await expect(page.getByRole("slider", { name: "Playhead" })).toBeInViewport();
  expect(await page.locator("audio").evaluate((audio) => [audio.playbackRate, audio.played.start(0)])).toEqual([
    2, 5.5,
  ]);
});

test("unknown columns and speakers are mapped once, over a preview, for all calls of that shape", async ({ page }) => {
  await page.getByRole("button", { name: "Import calls" }).first().click();
  const rows = "wer;was;von;dauer\nA;Guten Tag;0,5;1\nB;Hallo;2;1,5";
  await addFiles(page, [file("montag.csv", rows), file("dienstag.csv", rows)]);
  await expect(dialog(page).getByText("no column is recognised as speaker")).toHaveCount(2);

  await dialog(page)
    .getByRole("button", { name: /montag/ })
    .click();
  await page.getByLabel("Speaker", { exact: true }).selectOption("wer");
  await page.getByLabel("Text", { exact: true }).selectOption("was");
  await page.getByLabel("Start", { exact: true }).selectOption("von");
  await page.getByLabel("End", { exact: true }).selectOption("Start + dauer");
  await page.getByLabel("“A” is").selectOption("Agent");
  await page.getByLabel("“B” is").selectOption("Caller");
  await expect(page.getByRole("table", { name: "First rows" }).getByRole("row").last().getByRole("cell")).toHaveText([
    "Caller",
    "Hallo",
    "2.00 s",
    "3.50 s",
  ]);

  await page.getByRole("button", { name: "Use these choices for 1 other call" }).click();
  await page.getByRole("button", { name: "Import 2 calls" }).click();
  await page.getByRole("button", { name: "Done" }).click();
  await expect(page.getByRole("table", { name: "Conversations" }).getByRole("link")).toHaveText(["montag", "dienstag"]);
});

test("a damaged recording fails its own call by name, and the call goes in once that file is left out", async ({
  page,
}) => {
  await page.goto("/conversations?import=1");
  const audio = toneWav([CALLER, AGENT], { seconds: 9 });
  await addFiles(page, [
    file("cut.csv", TRANSCRIPT),
    file("cut.wav", audio.subarray(0, 5000)),
    file("whole.csv", TRANSCRIPT),
    file("whole.wav", audio),
    file("notes.md", "# Notes"),
  ]);
  await expect(page.getByRole("region", { name: "Left out" })).toContainText("Neither audio nor a transcript");

  await page.getByRole("button", { name: "Import 2 calls" }).click();
  await expect(dialog(page).getByText("cut.wav: the WAV file is cut short")).toBeVisible();
  await expect(dialog(page).getByText("1 of 2 imported · 1 failed")).toBeVisible();

  await dialog(page).getByRole("button", { name: /^cut/ }).click();
  await page.getByLabel("Use of cut.wav").selectOption("Leave out");
  await page.getByRole("button", { name: "Import 1 call" }).click();
  await expect(dialog(page).getByText("2 of 2 imported")).toBeVisible();
});

test("the Harper Valley folder imports as it is, and each call's segments lie over its speech", async ({ page }) => {
  const folder = sharedData("harper-valley");
  test.skip(!folder, "The harper-valley data set is not beside the project.");
  test.slow();
  const names = readdirSync(path.join(folder, "transcript"));

  await drop(page, folder);
  await expect(page.getByRole("region", { name: "Left out" })).toContainText(`${names.length} files left out`);
  await page.getByRole("button", { name: `Import ${names.length} calls` }).click();
  await page.getByRole("button", { name: "Done" }).click({ timeout: 60_000 });

  for (const name of names) {
    await page.getByRole("link", { name: path.parse(name).name }).click();
    const rows = JSON.parse(readFileSync(path.join(folder, "transcript", name), "utf8"));
    await expect(page.locator("[data-segment$=_speech]")).toHaveCount(rows.length);
    expect(await shareOfSoundUnderSegments(page, "caller"), name).toBeGreaterThan(0.9);
    expect(await shareOfSoundUnderSegments(page, "agent"), name).toBeGreaterThan(0.9);
    await page.getByRole("button", { name: "Play", exact: true }).click();
    await expect.poll(() => playhead(page)).toBeGreaterThan(0);
    await page.goBack();
  }
});
