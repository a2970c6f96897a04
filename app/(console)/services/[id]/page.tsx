import type { Metadata } from "next";

export const metadata: Metadata = { title: "Service" };

export { ServicePage as default } from "@/components/services/service-page";
