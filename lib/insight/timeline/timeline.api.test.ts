import { expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct();

test("a text conversation's timeline holds its messages, its tool and its failure, each tied to a turn", async () => {
  const workspace = await product.workspace();
  const service = await workspace.service({ tools_config: ["get_current_time"] });
  const answers = [{ toolCalls: [{ name: "get_current_time", arguments: {} }] }, { text: "It is noon." }];
  product.model.reply(() => answers.shift() ?? { status: 400, text: "Not today." });
  const { conversation_id } = (await service.chat("What time is it?")).body;
  await service.chat({ conversation_id, message: "And now?" });

  const { lanes, segments } = await workspace.ok("GET", `/conversations/${conversation_id}/timeline`);
  const { turns } = await workspace.ok("GET", `/conversations/${conversation_id}/turns`);

  expect(lanes).toEqual(["caller", "agent", "operator", "tools", "system"]);
  expect(segments.sort((a, b) => a.seq - b.seq)).toMatchObject([
    { type: "caller_message", label: "What time is it?", turn_id: turns[0].id },
    { type: "model_call", status: "ok" },
    { type: "tool_call", lane: "tools", label: "get_current_time", status: "ok" },
    { type: "model_call", status: "ok" },
    { type: "agent_message", label: "It is noon.", turn_id: turns[0].id },
    { type: "caller_message", label: "And now?", turn_id: turns[1].id },
    { type: "model_call", status: "error" },
    { type: "failure", label: expect.stringContaining("Not today.") },
  ]);
});
