import type { Metadata } from "next";

export const metadata: Metadata = { title: "API keys" };

export { KeySettings as default } from "@/components/settings/keys/key-settings";
