import type { Metadata } from "next";

export const metadata: Metadata = { title: "End-user tokens" };

export { TokenSettings as default } from "@/components/settings/token-settings";
