import type { Config } from "tailwindcss";

/** Each name is a CSS variable in app/globals.css, which holds its light and its dark value. */
const COLOR_TOKENS = [
  ...["canvas", "surface", "raised", "sunken", "hover", "line", "line-strong"],
  ...["ink", "muted", "faint", "accent", "on-accent", "success", "warning", "danger", "info"],
  ...["lane-caller", "lane-agent", "lane-operator", "lane-tools", "lane-system"],
];

export default {
  content: ["./app/**/*.tsx", "./components/**/*.{ts,tsx}"],
  theme: {
    colors: {
      transparent: "transparent",
      current: "currentColor",
      black: "#000",
      ...Object.fromEntries(COLOR_TOKENS.map((name) => [name, `var(--${name})`])),
    },
    extend: {
      fontFamily: {
        sans: ["Inter Variable", "system-ui", "sans-serif"],
        mono: ["JetBrains Mono Variable", "ui-monospace", "monospace"],
      },
      fontSize: {
        "2xs": ["0.6875rem", "1rem"],
        sm: ["0.8125rem", "1.25rem"],
        base: ["0.875rem", "1.375rem"],
      },
      boxShadow: {
        control: "0 1px 2px rgb(0 0 0 / 0.05)",
        float: "0 12px 32px -8px rgb(0 0 0 / 0.22), 0 2px 6px rgb(0 0 0 / 0.06)",
      },
      keyframes: { appear: { from: { translate: "0 4px" } } },
      animation: { appear: "appear 120ms ease-out" },
    },
  },
} satisfies Config;
