import type { Metadata } from "next";

export const metadata: Metadata = { title: "Settings" };

export { GeneralSettings as default } from "@/components/settings/general-settings";
