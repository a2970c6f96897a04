import type { Metadata } from "next";

export const metadata: Metadata = { title: "Behavior" };

export { BehaviorPage as default } from "@/components/behaviors/behavior-page";
