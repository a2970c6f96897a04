import type { Tool } from "./tool";

/** What tools add to the system message. A text that several share is given once, under the first one's name. */
export function guidanceOf(tools: Tool[]): { name: string; text: string }[] {
  return tools.flatMap(({ name, guidance }, index) => {
    const isFirst = tools.findIndex((other) => other.guidance === guidance) === index;
    return guidance && isFirst ? { name, text: guidance } : [];
  });
}
