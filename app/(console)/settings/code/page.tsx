import type { Metadata } from "next";

export const metadata: Metadata = { title: "Code" };

export { CodeSettings as default } from "@/components/settings/code/code-settings";
