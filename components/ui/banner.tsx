import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  info: { icon: Info, box: "border-info/25 bg-info/5", mark: "text-info" },
  success: { icon: CircleCheck, box: "border-success/25 bg-success/5", mark: "text-success" },
  warning: { icon: TriangleAlert, box: "border-warning/25 bg-warning/5", mark: "text-warning" },
  danger: { icon: CircleAlert, box: "border-danger/25 bg-danger/5", mark: "text-danger" },
};

interface BannerProps {
  tone?: keyof typeof TONES;
  title?: string;
  action?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Banner({ tone = "info", title, action, className, children }: BannerProps): ReactNode {
  const { icon: Icon, box, mark } = TONES[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={clsx("flex flex-wrap items-start gap-2.5 rounded-lg border px-3 py-2.5", box, className)}
    >
      <Icon className={clsx("mt-0.5 size-4 shrink-0", mark)} />
      <div className="min-w-0 flex-1 basis-48 wrap-anywhere">
        {title && <p className="font-medium">{title}</p>}
        <div className={clsx(title && "text-muted")}>{children}</div>
      </div>
      {action && <div className="self-center">{action}</div>}
    </div>
  );
}
