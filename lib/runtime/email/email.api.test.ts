import { afterAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { TEMPLATE_STARTER } from "@/lib/agents/messages/starter";
import { selfSigned } from "@/testing/certificate";
import { agentWithFiles, withFrontMatter } from "@/testing/data-agent";
import { startProduct } from "@/testing/product";
import { CUSTOMER, shopRequest, startShop } from "@/testing/shop";
import { SMTP_LOGIN, startMailServer } from "@/testing/smtp";
import { checkSmtp } from "./smtp";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1,localhost" });
const { model } = product;
const shop = await startShop();
const certificate = await selfSigned();
const mail = await startMailServer(certificate);
afterAll(() => mail.close());
beforeEach(() => void (mail.received.length = 0));

const sender = { from_address: "desk@shop.test", from_name: "Café, Desk" };
const account = { host: "localhost", port: mail.port, ...SMTP_LOGIN, ...sender, ca_certificate: certificate.cert };

describe("the mail server", () => {
  async function faultOf(settings) {
    const workspace = await product.workspace();
    const { body } = await workspace.call("PUT", "/email/account", { ...account, ...settings });
    expect(await workspace.ok("GET", "/email/account")).toEqual({ account: null });
    return body.error.details.status;
  }
  async function another(options) {
    const server = await startMailServer(options);
    onTestFinished(() => server.close());
    return server;
  }

  test("is saved without a message, keeps its password to itself, and takes a test", async () => {
    const workspace = await product.workspace();
    const saved = await workspace.ok("PUT", "/email/account", account);
    expect(mail.received).toEqual([]);
    expect(JSON.stringify([saved, await product.sql("SELECT * FROM email_accounts")])).not.toContain(
      SMTP_LOGIN.password,
    );

    await workspace.ok("PUT", "/email/account", { ...account, password: undefined, from_name: "Help" });
    expect(await workspace.ok("POST", "/email/test", { to: "ada@example.test" })).toEqual({
      sent_to: ["ada@example.test"],
    });
    expect(mail.received).toMatchObject([{ from: { name: "Help", address: "desk@shop.test" }, wasEncrypted: true }]);

    const moved = await workspace.call("PUT", "/email/account", { ...account, password: undefined, security: "none" });
    expect(moved.body.error.message).toContain("password: is needed");
    await workspace.ok("DELETE", "/email/account");
    expect((await workspace.call("POST", "/email/test", { to: "ada@example.test" })).body.error.code).toBe(
      "email_not_connected",
    );
  });

  test("is reached with TLS from the first byte, or with none where the host is allowed", async () => {
    for (const [security, options] of [
      ["tls", { ...certificate, secure: true }],
      ["none", {}],
    ]) {
      const [workspace, server] = [await product.workspace(), await another(options)];
      await workspace.ok("PUT", "/email/account", { ...account, port: server.port, security });
      await workspace.ok("POST", "/email/test", { to: "ada@example.test" });
      expect(server.received).toMatchObject([{ wasEncrypted: security === "tls" }]);
    }
  });

  test("is not saved with a wrong password, an unknown certificate, or no STARTTLS", async () => {
    expect(await faultOf({ password: "wrong" })).toBe("auth_failed");
    expect(await faultOf({ ca_certificate: undefined })).toBe("tls_error");
    expect(await faultOf({ security: "tls" })).toBe("tls_error");
    expect(await faultOf({ port: (await another()).port })).toBe("tls_error");
  });

  test("is refused at a private address, and without TLS", async () => {
    const resolve = async () => [{ address: "192.168.1.9", family: 4 }];
    const check = (security) =>
      checkSmtp({ host: "smtp.test", port: 587, security }, new AbortController().signal, resolve);
    await expect(check("starttls")).rejects.toThrow("smtp.test is a private address");
    await expect(check("none")).rejects.toThrow("is not encrypted");
  });
});

describe("templates", async () => {
  const workspace = await product.workspace();
  await workspace.ok("PUT", "/email/account", account);
  const note = { subject: "About {{ topic }}", variables: { topic: "string" } };
  const agent = await agentWithFiles(workspace, {
    "templates/summary.html": TEMPLATE_STARTER,
    "templates/staff.txt": withFrontMatter(
      { ...note, allowedRecipients: ["*@shop.test", "boss@example.test"], replyTo: "help@shop.test" },
      "Re: {{ topic }}",
    ),
    "templates/sly.txt": withFrontMatter({ ...note, to: "{{ (topic) }}" }, "Hello"),
    "templates/quote.md": withFrontMatter(
      { variables: { price: { type: "number", default: 5 } } },
      "Only {{ price | money }}\n",
    ),
    "templates/layout.html": "{% block body %}{% endblock %}",
  });
  const context = { email: "ada@example.test", name: "Ada" };
  const summary = { topic: "thé <b>", points: ["Ship on Monday", "<script>"] };

  test("each with front matter is a tool, which sends if it has a subject", async () => {
    const { tools } = await workspace.ok("GET", `/agents/${agent.agentId}/tools`);
    expect(tools.map(({ name, writes }) => `${name} ${writes}`)).toEqual([
      ...["render_quote false", "send_sly true", "send_staff true", "send_summary true"],
    ]);
    expect((await agent.call("render_quote")).result).toBe("Only $5.00");
  });

  test("an email is shown for approval, and then sent once, as HTML and as text", async () => {
    model.reply(() =>
      model.requests.length === 1 ? { toolCalls: [{ name: "send_summary", arguments: summary }] } : {},
    );
    const { approvals, conversation_id } = (await agent.chat({ message: "Mail it", context })).body;
    const text = "Hello Ada,\n\nHere is what we agreed about thé <b>:\n\n- Ship on Monday\n- <script>";
    expect(approvals).toMatchObject([
      { summary: "Email “Your summary: thé <b>” to ada@example.test", details: { text } },
    ]);
    expect(mail.received).toEqual([]);

    await agent.chat({ conversation_id, approvals: [{ id: approvals[0].id, approved: true }] });

    expect(mail.received).toMatchObject([
      { recipients: ["ada@example.test"], from: { name: "Café, Desk" }, subject: "Your summary: thé <b>" },
    ]);
    expect(mail.received[0].text.trim()).toBe(text);
    expect(mail.received[0].html).toContain("<li>&lt;script&gt;</li>");
  });

  test("a value that is hidden from the user is hidden in an email too", async () => {
    const file = withFrontMatter({ ...note, to: "ada@example.test", confirm: false }, "{{ topic | upper }}");
    const telling = await shop.connect(await agentWithFiles(workspace, { "templates/note.txt": file }));
    const calls = [shopRequest("GET", "/customer"), { name: "send_note", arguments: { topic: CUSTOMER.email } }];
    model.reply(() => ({ toolCalls: calls.splice(0, 1) }));

    await telling.chat("Mail me Kim's address");

    expect(mail.received).toMatchObject([{ subject: "About [REDACTED]", text: "[REDACTED]\n" }]);
  });

  test("a dry run sends nothing", async () => {
    const report = await agent.call("send_summary", summary, { context, dry_run: true });
    expect(report.blocked_side_effects).toHaveLength(1);
    expect(mail.received).toEqual([]);
  });

  test.each([
    ["send_summary", { ...summary, to: ["eve@example.test"] }, context, "do not fit the schema"],
    ["send_summary", { ...summary, context: { email: "eve@example.test" } }, context, "do not fit the schema"],
    ["send_summary", summary, {}, "gives no single address"],
    ["send_summary", summary, { email: "ada@example.test, eve@example.test" }, "gives no single address"],
    ["send_sly", { topic: "eve@example.test" }, context, "gives no single address"],
    [
      "send_staff",
      { topic: "x", to: ["kim@shop.test", "eve@example.test"] },
      context,
      "may not go to eve@example.test",
    ],
    ["send_staff", { topic: "x", to: ["eve@notshop.test"] }, context, "may not go to"],
    ["send_staff", { topic: "x", to: ["eve%example.test@shop.test"] }, context, "not one plain email address"],
    ["send_staff", { topic: "x", to: ["eve@example.test\r\nTo: kim@shop.test"] }, context, "do not fit the schema"],
  ])("%s with %j goes to nobody", async (tool, input, given, message) => {
    expect(await agent.call(tool, input, { context: given })).toMatchObject({
      status: "error",
      result: expect.stringContaining(message),
    });
    expect(mail.received).toEqual([]);
  });

  test("a variable adds no header, and a recipient that the server refuses is named", async () => {
    const to = ["Kim@Shop.test", "nobody@shop.test"];
    const { result } = await agent.call("send_staff", { to, topic: "x\r\nBcc: eve@example.test\r\n.\r\nQUIT" });

    expect(result).toMatchObject({ sent_to: ["Kim@Shop.test"], refused: ["nobody@shop.test"] });
    expect(mail.received).toMatchObject([
      {
        recipients: ["Kim@shop.test"],
        subject: "About x Bcc: eve@example.test . QUIT",
        replyTo: [{ address: "help@shop.test" }],
      },
    ]);
    expect((await agent.call("send_staff", { to: [to[1]], topic: "x" })).result).toMatch(
      /Nothing was sent.*No such mailbox/,
    );
  });

  test("the render route gives the message, or names what is missing", async () => {
    const render = (name, body) => workspace.call("POST", `/agents/${agent.agentId}/templates/${name}/render`, body);
    expect((await render("summary", { variables: summary, context })).body).toMatchObject({
      to: ["ada@example.test"],
      html: expect.stringContaining("<p>Hello Ada,</p>"),
    });
    expect((await render("summary", {})).body.error.message).toContain('required property "topic"');
    expect((await render("layout", {})).status).toBe(404);
  });

  test("with no mail server, the model is told who can connect one", async () => {
    const lonely = await agentWithFiles(await product.workspace(), { "templates/summary.html": TEMPLATE_STARTER });
    expect((await lonely.call("send_summary", summary, { context })).result).toContain("Settings → Email");
  });
});
