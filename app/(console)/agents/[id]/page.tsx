import type { Metadata } from "next";

export const metadata: Metadata = { title: "Agent" };

export { AgentPage as default } from "@/components/agents/agent-page";
