import type { LanguageModelV3Prompt, LanguageModelV3ToolResultOutput } from "@ai-sdk/provider";
import { parseKnowledge, type KnowledgePassage } from "../language/knowledge-block";

/** What is wanted is clear from the start of a message, and the patterns here are not made for essays. */
const MAX_MESSAGE_LENGTH = 1000;

export interface ToolUse {
  name: string;
  input: unknown;
  output?: LanguageModelV3ToolResultOutput;
}

/** One message of the user, and all that followed it. */
export interface Exchange {
  message: string;
  tools: ToolUse[];
  reply: string;
}

export interface Conversation {
  instructions: string;
  passages: KnowledgePassage[];
  earlier: Exchange[];
  current: Exchange;
}

export function readConversation(prompt: LanguageModelV3Prompt): Conversation {
  const exchanges: Exchange[] = [];
  const uses = new Map<string, ToolUse>();
  let current: Exchange = { message: "", tools: [], reply: "" };
  let system = "";

  for (const { role, content } of prompt) {
    if (role === "system") {
      system += content;
      continue;
    }
    if (role === "user") {
      const message = content.map((part) => (part.type === "text" ? part.text : "")).join("");
      current = { message: message.slice(0, MAX_MESSAGE_LENGTH).toWellFormed(), tools: [], reply: "" };
      exchanges.push(current);
      continue;
    }
    for (const part of content) {
      if (part.type === "text") current.reply += part.text;
      if (part.type === "tool-call") {
        const use = { name: part.toolName, input: part.input };
        uses.set(part.toolCallId, use);
        current.tools.push(use);
      }
      if (part.type === "tool-result") Object.assign(uses.get(part.toolCallId) ?? {}, { output: part.output });
    }
  }
  return { ...parseKnowledge(system), earlier: exchanges.slice(0, -1), current };
}
