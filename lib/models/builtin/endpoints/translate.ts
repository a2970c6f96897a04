import type { Conversation, Exchange, ToolUse } from "../conversation";
import type { Move } from "../respond";
import type { Tool } from "../tools";
import { asTool } from "./as-tool";
import { readEndpoints } from "./read";
import { briefly } from "./replies";
import { requestFor, valuesIn } from "./requests";

const REQUEST = "request";
/** It serves a model that reads documentation. */
const DOCS = "connection_docs";

interface Translated {
  conversation: Conversation;
  tools: Tool[];
  /** Turns the call of an endpoint back into one of `request`. */
  asRequest(move: Move): Move;
}

/** The conversation as if each endpoint of the agent's connections were a tool, and had been called as one. */
export function withEndpoints(conversation: Conversation, given: Tool[]): Translated {
  if (!conversation.instructions.includes("<connection name=")) {
    return { conversation, tools: given, asRequest: (move) => move };
  }
  const others = given.filter(({ name }) => name !== REQUEST && name !== DOCS);
  const taken = new Set(others.flatMap(({ name, purpose }) => [name, purpose]));
  const pairs = readEndpoints(conversation.instructions).map((endpoint) => ({
    endpoint,
    tool: asTool(endpoint, taken),
  }));
  // /pets/search is no pet whose id is "search".
  const plainFirst = pairs.toSorted((one, other) => placeholders(one.endpoint) - placeholders(other.endpoint));

  function asUse(use: ToolUse): ToolUse {
    if (use.name !== REQUEST) return use;
    const output = use.output && briefly(use.output);
    const pair = plainFirst.find(({ endpoint }) => valuesIn(endpoint, use.input));
    return pair ? { name: pair.tool.name, input: valuesIn(pair.endpoint, use.input), output } : { ...use, output };
  }
  const translate = (exchange: Exchange): Exchange => ({ ...exchange, tools: exchange.tools.map(asUse) });
  const isOffered = given.some(({ name }) => name === REQUEST);

  return {
    conversation: {
      ...conversation,
      earlier: conversation.earlier.map(translate),
      current: translate(conversation.current),
    },
    tools: isOffered ? [...others, ...pairs.map(({ tool }) => tool)] : others,
    asRequest(move) {
      if (!("call" in move)) return move;
      const pair = pairs.find(({ tool }) => tool.name === move.call);
      return pair ? { call: REQUEST, input: requestFor(pair.endpoint, move.input) } : move;
    },
  };
}

function placeholders({ target }: { target: string }): number {
  return target.split("{").length;
}
