export type Theme = "system" | "light" | "dark";

const STORAGE_KEY = "switchboard.theme";

/** Runs before the first paint, so that the wrong theme never flashes. */
export const APPLY_STORED_THEME = `document.documentElement.dataset.theme = localStorage.getItem("${STORAGE_KEY}") ?? "system"`;

export function currentTheme(): Theme {
  const { theme } = document.documentElement.dataset;
  return theme === "light" || theme === "dark" ? theme : "system";
}

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  localStorage.setItem(STORAGE_KEY, theme);
}

export const THEMES: { value: Theme; label: string }[] = [
  { value: "system", label: "Same as the system" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
];
