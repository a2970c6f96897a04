import { api, dataOf, type Schemas } from "@/components/api/client";
import { ApiError } from "@/components/api/error";

/** An empty value removes the secret, so that an old key is never sent to a new address. */
export async function storeSecret(name: string, value: string): Promise<void> {
  const params = { path: { name } };
  try {
    await (value ? api.PUT("/secrets/{name}", { params, body: { value } }) : api.DELETE("/secrets/{name}", { params }));
  } catch (error) {
    const wasNotSet = !value && error instanceof ApiError && error.status === 404;
    if (!wasNotSet) throw error;
  }
}

export async function chooseDefaultModel(choice: Schemas["ModelChoice"] | null): Promise<void> {
  await api.PATCH("/models", { body: { default_model: choice } });
}

/** `secrets` are tried in place of the saved ones, and not stored. */
export function checkModel(
  choice: Schemas["ModelChoice"],
  secrets?: Record<string, string>,
): Promise<{ ok: boolean; message: string }> {
  return dataOf(api.POST("/models/check", { body: { ...choice, secrets } }));
}
