import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { Tooltip } from "./tooltip";

const BASE =
  "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md font-medium whitespace-nowrap " +
  "transition-colors disabled:pointer-events-none disabled:opacity-50";

const VARIANTS = {
  primary: "bg-accent text-on-accent shadow-control hover:bg-accent/90",
  secondary: "border border-line-strong bg-raised text-ink shadow-control hover:bg-hover",
  ghost: "text-muted hover:bg-hover hover:text-ink",
  danger: "bg-danger text-surface shadow-control hover:bg-danger/90",
};

const SIZES = { sm: "h-7 px-2 text-xs", md: "h-8 px-3 text-sm" };

interface Look {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  icon?: LucideIcon;
}

type ButtonProps = ComponentProps<"button"> & Look & { busy?: boolean };

export function Button(props: ButtonProps): ReactNode {
  const { variant = "secondary", size = "md", icon: Icon, busy, disabled, className, children, ...rest } = props;
  return (
    <button
      type="button"
      disabled={disabled || busy}
      className={clsx(BASE, VARIANTS[variant], SIZES[size], className)}
      {...rest}
    >
      {busy ? <LoaderCircle className="size-3.5 animate-spin" /> : Icon && <Icon className="size-3.5" />}
      {children}
    </button>
  );
}

export function LinkButton(props: ComponentProps<typeof Link> & Look): ReactNode {
  const { variant = "secondary", size = "md", icon: Icon, className, children, ...rest } = props;
  return (
    <Link className={clsx(BASE, VARIANTS[variant], SIZES[size], className)} {...rest}>
      {Icon && <Icon className="size-3.5" />}
      {children}
    </Link>
  );
}

type IconButtonProps = ComponentProps<"button"> & Look & { icon: LucideIcon; label: string; shortcut?: string };

export function IconButton(props: IconButtonProps): ReactNode {
  const { variant = "ghost", size = "sm", icon: Icon, label, shortcut, className, ...rest } = props;
  return (
    <Tooltip content={label} shortcut={shortcut}>
      <button
        type="button"
        aria-label={label}
        className={clsx(BASE, VARIANTS[variant], size === "sm" ? "size-7" : "size-8", className)}
        {...rest}
      >
        <Icon className={size === "sm" ? "size-3.5" : "size-4"} />
      </button>
    </Tooltip>
  );
}
