import type { Metadata } from "next";

export const metadata: Metadata = { title: "Join a workspace" };

export { JoinPage as default } from "@/components/auth/join-page";
