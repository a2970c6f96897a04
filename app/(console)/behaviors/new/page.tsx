import type { Metadata } from "next";

export const metadata: Metadata = { title: "New behavior" };

export { NewBehaviorPage as default } from "@/components/behaviors/new-behavior-page";
