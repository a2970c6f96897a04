import type { Metadata } from "next";

export const metadata: Metadata = { title: "Services" };

export { ServicesPage as default } from "@/components/services/list/services-page";
