import type { ReactNode } from "react";
import { AuthFrame, AuthHeading } from "@/components/auth/auth-frame";
import { LinkButton } from "@/components/ui/button";

export default function NotFound(): ReactNode {
  return (
    <AuthFrame>
      <AuthHeading title="There is no page here">Check the address, or start again from Home.</AuthHeading>
      <LinkButton href="/" variant="primary" className="w-full">
        Go to Home
      </LinkButton>
    </AuthFrame>
  );
}
