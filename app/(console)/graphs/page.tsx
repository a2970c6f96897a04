import type { Metadata } from "next";

export const metadata: Metadata = { title: "Graphs" };

export { GraphsPage as default } from "@/components/graphs/pages/graphs-page";
