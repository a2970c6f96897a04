import { api, dataOf, type Schemas } from "@/components/api/client";

export interface Step {
  title: string;
  detail: string;
  href: string;
  needs: Schemas["Permission"];
  isDone: () => Promise<boolean>;
}

async function hasConversation(source: "live" | "import", channel?: "voice"): Promise<boolean> {
  const query = { source, channel, traffic: "all", limit: 1 } as const;
  const page = await dataOf(api.GET("/conversations", { params: { query } }));
  return page.data.length > 0;
}

/** A step is done when the workspace shows it, not when someone has clicked on it. */
export const STEPS: Step[] = [
  {
    title: "Talk to an agent",
    detail: "Then look inside each turn.",
    href: "/playground",
    needs: "conversation.chat",
    isDone: () => hasConversation("live"),
  },
  {
    title: "Call an agent",
    detail: "Speak, interrupt it, then replay the call.",
    href: "/playground?mode=voice",
    needs: "conversation.chat",
    isDone: () => hasConversation("live", "voice"),
  },
  {
    title: "Connect a language model",
    detail: "Paste a key, or point at your own server.",
    href: "/settings/models",
    needs: "secret.manage",
    isDone: async () => (await dataOf(api.GET("/models"))).effective_model.provider !== "builtin",
  },
  {
    title: "Let an agent act",
    detail: "Connect an API or an MCP server.",
    href: "/connections",
    needs: "agent.write",
    isDone: async () => (await dataOf(api.GET("/connections", { params: { query: { limit: 1 } } }))).data.length > 0,
  },
  {
    title: "Import a recorded call",
    detail: "Play it back on the timeline.",
    href: "/conversations?import=1",
    needs: "conversation.import",
    isDone: () => hasConversation("import"),
  },
  {
    title: "Create an API key",
    detail: "Use an agent from your own code.",
    href: "/settings/keys",
    needs: "key.manage",
    isDone: async () => (await dataOf(api.GET("/keys"))).data.length > 0,
  },
  {
    title: "Bring in your team",
    detail: "Invite them with a link.",
    href: "/settings/members",
    needs: "member.manage",
    isDone: async () => (await dataOf(api.GET("/members"))).data.length > 1,
  },
];
