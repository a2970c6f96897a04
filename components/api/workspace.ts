const STORAGE_KEY = "switchboard.workspace";

// Each tab keeps its own choice, so that switching in one never redirects the writes of another.
export function chosenWorkspace(): string | null {
  return sessionStorage.getItem(STORAGE_KEY) ?? localStorage.getItem(STORAGE_KEY);
}

export function keepWorkspaceInTab(id: string): void {
  sessionStorage.setItem(STORAGE_KEY, id);
}

/** For this tab, and for those opened later. */
export function chooseWorkspace(id: string): void {
  keepWorkspaceInTab(id);
  localStorage.setItem(STORAGE_KEY, id);
}

/** Loads the console anew, so that nothing of the last workspace stays on screen or in a cache. */
export function openWorkspace(id: string): void {
  chooseWorkspace(id);
  location.assign("/");
}
