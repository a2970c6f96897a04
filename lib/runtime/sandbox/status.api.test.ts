import { expect, test } from "vitest";
import { loadSettings } from "@/lib/platform/settings";
import { startProduct } from "@/testing/product";
import { lacks } from "@/testing/programs";

const product = await startProduct({ SWITCHBOARD_SANDBOX_MEMORY_MB: "512" });

async function statusWith(settings: Record<string, string>, query = "") {
  loadSettings({ ...product.env, ...settings });
  return (await product.workspace()).call("GET", `/sandbox${query}`);
}

test.skipIf(lacks("bubblewrap", "python"))(
  "bubblewrap is in force where it starts, with the programs found in it",
  async () => {
    const { body } = await statusWith({});

    expect(body).toMatchObject({
      driver: "bubblewrap",
      notice: null,
      max_memory_mb: 512,
      abilities: { node: { available: true, detail: `Node ${process.versions.node}` }, python: { available: true } },
    });
  },
);

test("the emulated shell says what it lacks, and why an image is not in use", async () => {
  const { body } = await statusWith({ SWITCHBOARD_SANDBOX: "emulated" }, "?image=builder:1");

  expect(body).toMatchObject({
    driver: "emulated",
    notice:
      'The image builder:1 is not in use, and the emulated driver runs this instead. SWITCHBOARD_SANDBOX is set to "emulated".',
    abilities: { shell: { available: true }, python: { available: false } },
  });
});

test("a driver that is demanded and cannot be had is an error that says why", async () => {
  const { status, body } = await statusWith({ SWITCHBOARD_SANDBOX: "container" });

  expect(status).toBe(503);
  expect(body.error.message).toContain("SWITCHBOARD_SANDBOX_IMAGES names no image");
});

test("an image that could be read as an option is refused", async () => {
  expect((await statusWith({}, "?image=--privileged")).body.error.message).toContain("must name an image");
});
