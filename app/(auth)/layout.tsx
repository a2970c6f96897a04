import { Suspense, type ReactNode } from "react";
import { AuthFrame } from "@/components/auth/auth-frame";

export default function AuthLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <AuthFrame>
      <Suspense>{children}</Suspense>
    </AuthFrame>
  );
}
