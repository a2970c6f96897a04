import type { Metadata } from "next";

export const metadata: Metadata = { title: "Home" };

export { HomePage as default } from "@/components/home/home-page";
