import createClient from "openapi-fetch";
import { errorFromBody, unreachable } from "./error";
import type { components, paths } from "./generated/schema";
import { chosenWorkspace } from "./workspace";

export const API_ROOT = "/api/v1";

export type Schemas = components["schemas"];

/** Sends a request as the signed-in user, in the chosen workspace, and returns whatever the server answers. */
export async function send(request: Request): Promise<Response> {
  const workspace = chosenWorkspace();
  if (workspace) request.headers.set("X-Workspace-Id", workspace);
  try {
    return await fetch(request);
  } catch (error) {
    throw request.signal.aborted ? error : unreachable();
  }
}

/** Like `send`, but any answer other than a success is thrown as an ApiError. */
export async function sendOrThrow(request: Request): Promise<Response> {
  const response = await send(request);
  if (response.ok) return response;
  if (response.status === 401) dispatchEvent(new Event(SIGNED_OUT));
  throw errorFromBody(response.status, await response.text());
}

/** The window event that tells the shell that the session is over. */
export const SIGNED_OUT = "switchboard:signed-out";

export const api = createClient<paths>({ baseUrl: API_ROOT, fetch: sendOrThrow });

/** The body of a call, as in `await dataOf(api.GET("/agents"))`. Failures have been thrown by then. */
export async function dataOf<Data>(call: Promise<{ data?: Data }>): Promise<Data> {
  return (await call).data as Data;
}

/** An address for what cannot send headers: audio elements, downloads and WebSockets. */
export function apiUrl(path: string): string {
  const url = new URL(API_ROOT + path, location.origin);
  const workspace = chosenWorkspace();
  if (workspace) url.searchParams.set("workspace", workspace);
  return url.href;
}
