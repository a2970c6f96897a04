import type { Metadata } from "next";

export const metadata: Metadata = { title: "Secrets" };

export { SecretSettings as default } from "@/components/settings/secrets/secret-settings";
