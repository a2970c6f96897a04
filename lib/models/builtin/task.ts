import type { Field } from "./arguments/fields";
import type { Utterance } from "./arguments/fill";
import type { Exchange } from "./conversation";
import { BACK_TO_TASK, openingFor, questionFor } from "./questions";
import type { Tool } from "./tools";

/** A tool that waits for its arguments. */
export interface Task {
  tool: Tool;
  said: Utterance[];
  /** The question that is open. Fields that read alike share one. */
  asked: Field[];
  /** The user's last message was about something else. */
  setAside: boolean;
}

/** Finds the unfinished task by reading back the provider's own questions. */
export function openTask(earlier: Exchange[], tools: Tool[]): Task | undefined {
  let task: Task | undefined;
  for (const { message, reply } of earlier) {
    const started = tools.find((tool) => `\n${reply}`.includes(`\n${openingFor(tool)}`));
    const tool = started ?? task?.tool;
    const asked = tool?.fields.filter((field) => reply.endsWith(questionFor(field))) ?? [];
    if (!tool || asked.length === 0) {
      task = undefined;
      continue;
    }
    const setAside = reply.includes(BACK_TO_TASK);
    const said =
      task && !started
        ? [...task.said, ...(setAside ? [] : [{ text: message, asked: task.asked }])]
        : [{ text: message }];
    task = { tool, said, asked, setAside };
  }
  return task;
}

/** Repeats the open question after an aside, but only once: a second aside means that the user has moved on. */
export function withReminder(reply: string, task: Task | undefined): string {
  const [field] = task?.asked ?? [];
  return field && !task?.setAside ? `${reply}\n\n${BACK_TO_TASK} ${questionFor(field)}` : reply;
}
