import { test as base, expect, request, type APIRequestContext, type Page } from "@playwright/test";
import { browserOptions } from "./browser";
import { startProduct, type Product } from "./product";

export { expect };

export const OWNER = { name: "Owner", email: "owner@example.com", password: "a long enough password" };

export interface Workspace {
  id: string;
  /** Calls a route under /api/v1 as the owner, and gives the body. Anything but a success fails the test. */
  call: <Body = { id: string }>(method: string, path: string, data?: unknown) => Promise<Body>;
}

interface TestFixtures {
  /** Asking for this moves the test into a new, empty workspace. Without it, it is in the one with the example. */
  workspace: Workspace;
}

interface WorkerFixtures {
  product: Product;
  /** The owner's signed-in session. */
  owner: APIRequestContext;
}

/** A browser and nothing else, for tests that start a product of their own. An uncaught error in a page fails them. */
export const browserTest = base.extend({
  launchOptions: [
    async ({ launchOptions }, use) => use({ ...launchOptions, ...(await browserOptions()) }),
    { scope: "worker" },
  ],

  context: async ({ context }, use) => {
    const errors: string[] = [];
    context.on("weberror", (event) => errors.push(String(event.error().stack)));
    await use(context);
    expect(errors, "uncaught errors in the page").toEqual([]);
  },
});

/** `page` is signed in as the owner of a product that all tests share. */
export const test = browserTest.extend<TestFixtures, WorkerFixtures>({
  product: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const product = await startProduct();
      await use(product);
      await product.stop();
    },
    { scope: "worker" },
  ],

  owner: [
    async ({ product }, use) => {
      const owner = await request.newContext({ baseURL: product.url, extraHTTPHeaders: { Origin: product.url } });
      const token = new URL(product.setupLink).searchParams.get("token");
      await expect(await owner.post("/api/v1/setup", { data: { token, ...OWNER } })).toBeOK();
      const { csrfToken } = await (await owner.get("/api/auth/csrf")).json();
      await owner.post("/api/auth/callback/credentials", { form: { csrfToken, ...OWNER }, maxRedirects: 0 });
      await use(owner);
      await owner.dispose();
    },
    { scope: "worker" },
  ],

  baseURL: ({ product }, use) => use(product.url),
  storageState: async ({ owner }, use) => use(await owner.storageState()),

  workspace: async ({ owner, page }, use) => {
    const created = await owner.post("/api/v1/workspaces", { data: { name: "Test team" } });
    await expect(created).toBeOK();
    const { id } = await created.json();
    // Not in frames, since a sandboxed one has no storage.
    await page.addInitScript((chosen) => window === top && (sessionStorage["switchboard.workspace"] ??= chosen), id);

    await use({
      id,
      call: async (method, path, data) => {
        const response = await owner.fetch(`/api/v1${path}`, { method, data, headers: { "X-Workspace-Id": id } });
        await expect(response).toBeOK();
        return response.status() === 204 ? undefined : response.json();
      },
    });
  },
});

export async function signIn(page: Page, { email, password }: { email: string; password: string }): Promise<void> {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}
