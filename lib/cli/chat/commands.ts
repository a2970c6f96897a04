import type { Command } from "commander";
import type { Cli } from "../cli";
import { connect } from "../environments/connect";
import { each, pair, wholeNumber } from "../options";
import { chat } from "./chat";
import { addTurnOptions } from "./request";
import { smokeTest } from "./smoke";

const SMOKE_TESTS = [
  ["send-message", "http", "Send one message over HTTP, and check that the agent answers"],
  ["text-ws-smoke", "websocket", "Send one message over a WebSocket, and check that the agent answers"],
] as const;

export function addChatCommand(program: Command, cli: Cli): void {
  addTurnOptions(program.command("chat"), "playground")
    .description("Talk to a service")
    .argument("[message...]", "say this and leave; without it, each line of input is a message")
    .option("--tool-result <name=result>", "answer the agent's calls of a tool; repeatable", each(pair))
    .option("--approve <id>", "approve a call that waits; repeatable", each(String))
    .option("--refuse <id>", "refuse a call that waits; repeatable", each(String))
    .action((words: string[], options) => chat(connect(cli), words.join(" "), options));
}

export function addConversationCommands(parent: Command, cli: Cli): void {
  const conversation = parent.command("conversation").description("Smoke-test a service");
  for (const [name, transport, description] of SMOKE_TESTS) {
    addTurnOptions(conversation.command(name), "production")
      .description(description)
      .option("-m, --message <text>", "what to say", "Hello")
      .option("--expect <text>", "fail unless the answer holds this, in any case")
      .option("--timeout <seconds>", "fail if the turn takes longer", wholeNumber(1, 86_400), 60)
      .action((options) => smokeTest(connect(cli), transport, options));
  }
}
