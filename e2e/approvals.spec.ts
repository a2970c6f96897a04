import { approvalCards, connect, dealMaker, test as base, TOKEN } from "./support/crm";
import { expect } from "./support/fixtures";
import { Playground } from "./support/playground";
import { speechAt } from "./support/voice";

const test = base.extend<{ service: { id: string } }>({
  service: async ({ workspace, model, crm, speech, openAgent }, use) => {
    model.reply(dealMaker);
    const service = await openAgent({ ...speechAt(speech), greeting: false });
    await connect(workspace, service.agent_id, crm);
    await workspace.call("PUT", "/secrets/CRM_TOKEN", { value: TOKEN });
    await use(service);
  },
});

test("in the playground a call is approved after a reload, refused with a note, or dropped", async ({
  page,
  service,
  crm,
}) => {
  const playground = new Playground(page);
  const card = approvalCards(page).last();
  await page.goto(`/playground?service=${service.id}`);
  await playground.send("A deal of 500");
  await expect(card).toContainText("Creates a new deal");

  await page.reload();
  await expect(card.getByRole("button", { name: "Approve" })).toBeEnabled();
  await playground.box.press("Escape");
  await page.keyboard.press("a");
  await expect(card.getByRole("button", { name: "Approve" })).toBeFocused();
  expect(crm.deals).toEqual([]);
  await page.keyboard.press("Enter");
  await expect(playground.turn(2)).toContainText("The tool said");
  await expect(card).toContainText("Approved by Owner");
  await expect(playground.detail).toContainText("Approved by Owner");

  await playground.send("A deal of 20000");
  await expect(card).toContainText(/Review before it runs.*Escalated.*amount20000/);
  await card.getByRole("button", { name: "Refuse" }).click();
  await page.keyboard.type("Too much");
  await page.keyboard.press("Enter");
  await expect(playground.turn(4)).toContainText("They said: Too much");
  await expect(card).toContainText(/Refused by Owner.*Too much/);

  await playground.send("A deal of 600");
  await expect(playground.turn(5)).toContainText("Waits for approval");
  await playground.send("Forget it");
  await expect(card).toContainText("Not answered, so not done");
  expect(crm.deals).toEqual([{ title: "Hats", amount: 500 }]);
});

test("a member answers in the user's place, on the conversation's page and on Live", async ({
  page,
  workspace,
  service,
  crm,
}) => {
  const card = approvalCards(page).last();
  const chat = (message: string, conversation_id?: string) =>
    workspace.call<{ conversation_id: string }>("POST", `/chat/${service.id}`, {
      message,
      conversation_id,
      version_set: "edge",
    });

  const { conversation_id: id } = await chat("A deal of 500");
  await page.goto(`/conversations/${id}`);
  await card.getByRole("button", { name: "Approve" }).click();
  await expect(page.getByRole("list", { name: "Transcript" })).toContainText(/Approved by Owner.*The tool said/);

  await page.goto("/live");
  await page.getByRole("region", { name: "Active" }).getByText("A deal of 500").click();
  await expect(card).toContainText("Approved by Owner");
  await chat("A deal of 600", id);
  await card.getByRole("button", { name: "Approve" }).click();
  await expect.poll(() => crm.deals).toMatchObject([{ amount: 500 }, { amount: 600 }]);
});

test("on a call the card is answered by a click", async ({ page, service, phone, crm }) => {
  await page.goto(`/playground?mode=voice&service=${service.id}`);
  await phone.call();
  await phone.type("A deal of 500");
  await approvalCards(page).getByRole("button", { name: "Approve" }).click();

  await expect(approvalCards(page)).toContainText("Approved by");
  await expect.poll(() => crm.deals).toEqual([{ title: "Hats", amount: 500 }]);
  await phone.hangUp();
});
