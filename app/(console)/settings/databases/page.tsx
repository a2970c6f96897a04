import type { Metadata } from "next";

export const metadata: Metadata = { title: "Databases" };

export { DatabaseSettings as default } from "@/components/settings/databases/database-settings";
