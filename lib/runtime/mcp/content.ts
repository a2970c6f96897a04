import type { CallToolResult, ContentBlock } from "@modelcontextprotocol/sdk/types.js";

/**
 * A result as values that access rules can look into: its structured content if it has any, and otherwise each block,
 * with JSON parsed. A tool's result holds only text, so an image or a sound is named and left out.
 */
export function partsOf({ content, structuredContent }: CallToolResult): unknown[] {
  if (!structuredContent) return content.map(partOf);
  // By the protocol, the text then only repeats it.
  return [structuredContent, ...content.filter(({ type }) => type !== "text").map(partOf)];
}

export function joinParts(parts: unknown[]): unknown {
  if (parts.length === 0) return "The tool finished, and gave no content.";
  if (parts.every((part) => typeof part === "string")) return parts.join("\n\n");
  return parts.length === 1 ? parts[0] : parts;
}

function partOf(block: ContentBlock): unknown {
  switch (block.type) {
    case "text":
      return parsed(block.text);
    case "image":
    case "audio":
      return { type: block.type, ...leftOut(block.data, block.mimeType) };
    case "resource_link": {
      const { type, uri, name, description, mimeType } = block;
      return { type, uri, name, description, mime_type: mimeType };
    }
    case "resource": {
      const { resource } = block;
      const held = "text" in resource ? { content: parsed(resource.text) } : leftOut(resource.blob, resource.mimeType);
      return { type: "resource", uri: resource.uri, ...held };
    }
  }
}

function leftOut(base64: string, mimeType: string | undefined): object {
  return {
    mime_type: mimeType,
    bytes: Buffer.byteLength(base64, "base64"),
    note: "Its content is not text, and is left out.",
  };
}

function parsed(text: string): unknown {
  if (!/^\s*[[{]/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
