import type { Metadata } from "next";

export const metadata: Metadata = { title: "Connection" };

export { ConnectionPage as default } from "@/components/connections/detail/connection-page";
