import type { Metadata } from "next";

export const metadata: Metadata = { title: "Members" };

export { MemberSettings as default } from "@/components/settings/members/member-settings";
