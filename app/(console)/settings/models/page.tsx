import type { Metadata } from "next";

export const metadata: Metadata = { title: "Models" };

export { ModelSettings as default } from "@/components/settings/models/model-settings";
