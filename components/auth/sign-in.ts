import { signIn } from "next-auth/react";

/** Signs in and loads the console anew at `destination`. */
export async function enterConsole(email: string, password: string, destination = "/"): Promise<void> {
  const result = await signIn("credentials", { email, password, redirect: false });
  if (result.code === "rate_limited") throw new Error("There were too many attempts. Wait a minute, then try again.");
  if (result.error === "CredentialsSignin") throw new Error("That email and password do not match an account.");
  if (result.error || !result.ok) throw new Error("Signing in failed. The server's log has the cause.");
  location.assign(destination);
}
