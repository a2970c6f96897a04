import type { Metadata } from "next";

export const metadata: Metadata = { title: "Email" };

export { EmailSettings as default } from "@/components/settings/email/email-settings";
