import type { Metadata } from "next";

export const metadata: Metadata = { title: "Model catalogue" };

export { CatalogueSettings as default } from "@/components/settings/catalogue/catalogue-settings";
