export async function leaveConsole(): Promise<void> {
  const { signOut } = await import("next-auth/react");
  await signOut({ redirect: false });
  sessionStorage.clear();
  location.assign("/login");
}
