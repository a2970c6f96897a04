import type { Metadata } from "next";

export const metadata: Metadata = { title: "Connections" };

export { ConnectionsPage as default } from "@/components/connections/connections-page";
