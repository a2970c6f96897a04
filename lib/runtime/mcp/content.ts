import type { CallToolResult, ContentBlock } from "@modelcontextprotocol/sdk/types.js";
import { jsonOrText } from "../connections/read-reply";

/** Gives what the model may see of a value. `isAnswer` is false for what only goes with the answer, such as a link. */
export type Show = (value: unknown, isAnswer: boolean) => Promise<unknown>;

/** A server's result as a tool's. That holds only text and JSON, so an image or a sound is named and left out. */
export async function resultOf({ content, structuredContent }: CallToolResult, show: Show): Promise<unknown> {
  const texts = content.flatMap((block) => (block.type === "text" ? block.text : []));
  // By the protocol, text beside structured content only repeats it.
  const answers = structuredContent ? [structuredContent] : answersIn(texts);
  const parts = await Promise.all([
    ...answers.map((answer) => show(answer, true)),
    ...content.filter((block) => block.type !== "text").map((block) => attachmentOf(block, show)),
  ]);
  if (parts.length === 0) return "The tool finished, and gave no content.";
  return parts.length === 1 ? parts[0] : parts;
}

/** Some servers send each row of a list as a block of its own. */
function answersIn(texts: string[]): unknown[] {
  const values = texts.map((text) => jsonOrText(text));
  if (values.length < 2) return values;
  if (values.every((value) => typeof value === "string")) return [values.join("\n\n")];
  return values.every((value) => typeof value === "object") ? [values] : values;
}

async function attachmentOf(block: Exclude<ContentBlock, { type: "text" }>, show: Show): Promise<unknown> {
  switch (block.type) {
    case "image":
    case "audio":
      return { type: block.type, ...leftOut(block.data, block.mimeType) };
    case "resource_link": {
      const { type, uri, name, description, mimeType } = block;
      return show({ type, uri, name, description, mime_type: mimeType }, false);
    }
    case "resource": {
      const { type, resource } = block;
      if ("blob" in resource) return { type, uri: resource.uri, ...leftOut(resource.blob, resource.mimeType) };
      return { type, uri: resource.uri, content: await show(jsonOrText(resource.text), true) };
    }
  }
}

function leftOut(base64: string, mimeType: string | undefined): object {
  const note = "Its content is not text, and is left out.";
  return { mime_type: mimeType, bytes: Buffer.byteLength(base64, "base64"), note };
}
