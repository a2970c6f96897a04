import { sibling, type Session } from "../environments/connect";
import { asRefusal } from "../failure";
import { chooseService } from "../ship/choose-service";
import { openInput } from "../terminal/input";
import { bold, dim, red } from "../terminal/text";
import { resultOf, talkTo, type ChatOptions, type Talk } from "./talk";
import { cancelTurn } from "./turn";

const HELP = "/new starts afresh, and /exit or Ctrl-D leaves.";

/** With a message, or answers for a waiting conversation, one exchange. Otherwise one for each line of input. */
export async function chat(session: Session, message: string, options: ChatOptions): Promise<void> {
  const { out, host } = session;
  const service = await chooseService(session, options.service);
  const talk = talkTo(session, service.id, options);
  const resume = () => sibling(session, "chat", "-s", service.id, "-c", talk.conversationId ?? "");

  const results = options.conversationId ? options.toolResult?.map(([name, text]) => resultOf({ name }, text)) : [];
  const decisions = [
    ...(options.approve ?? []).map((id) => ({ id, approved: true })),
    ...(options.refuse ?? []).map((id) => ({ id, approved: false })),
  ];
  if (message || results?.length || decisions.length > 0) {
    const said = { approvals: decisions, ...(message ? { message } : { tool_results: results }) };
    const { tool_calls, approvals = [] } = await talk.say(said);
    const approving = approvals.map(({ id }) => ` --approve ${id}`).join("");
    if (approving && !out.isJson) out.aside(`Answer with this, or with --refuse:\n  ${resume()}${approving}`);
    const answers = tool_calls.map(({ name }) => ` --tool-result '${name}={…}'`).join("");
    if (answers && !out.isJson) out.aside(`The agent waits for your tools. Answer with:\n  ${resume()}${answers}`);
    return;
  }

  const isPerson = host.stdin.isTTY;
  if (isPerson) out.aside("Talking to ", bold(service.name), ` on ${session.environment}. `, dim(HELP), "\n");
  await converse(session, talk);
  if (isPerson && talk.conversationId) out.aside(dim(`Continue with: ${resume()}`));
}

async function converse({ host, out, api }: Session, talk: Talk): Promise<void> {
  const input = openInput(host);
  try {
    for (let line = await input.ask("> "); line !== undefined; line = await input.ask("> ")) {
      if (line.trim() === "/exit") return;
      if (line.trim() === "/new") talk.conversationId = undefined;
      else if (line.trim()) await exchange(line);
    }
  } finally {
    input.close();
  }

  async function exchange(message: string): Promise<void> {
    input.onInterrupt(() => void (talk.conversationId && cancelTurn(api, talk.conversationId)));
    try {
      const { ended } = await talk.say({ message }, input);
      if (ended) talk.conversationId = undefined;
    } catch (error) {
      // A person can try again. A script's next line would answer something that was never said.
      if (!host.stdin.isTTY || host.signal.aborted) throw error;
      out.aside(red("Error: "), asRefusal(error).message);
    }
    if (host.stdin.isTTY) out.aside();
  }
}
