import type { Metadata } from "next";

export const metadata: Metadata = { title: "Conversations" };

export { ConversationsPage as default } from "@/components/conversations/conversations-page";
