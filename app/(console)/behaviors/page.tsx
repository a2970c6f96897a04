import type { Metadata } from "next";

export const metadata: Metadata = { title: "Behaviors" };

export { BehaviorsPage as default } from "@/components/behaviors/behaviors-page";
