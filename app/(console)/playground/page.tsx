import type { Metadata } from "next";

export const metadata: Metadata = { title: "Playground" };

export { PlaygroundPage as default } from "@/components/playground/playground-page";
