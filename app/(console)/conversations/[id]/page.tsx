import type { Metadata } from "next";

export const metadata: Metadata = { title: "Conversation" };

export { ConversationPage as default } from "@/components/conversations/conversation-page";
