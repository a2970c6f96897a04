import { messageOf, Refusal } from "@/lib/platform/errors";
import { settings } from "@/lib/platform/settings";
import { bubblewrapDriver } from "./bubblewrap/driver";
import { containerDriver } from "./container/driver";
import type { Driver } from "./driver";
import { emulatedDriver } from "./emulated/driver";
import type { DriverReport } from "./schema";

const RETRY_AFTER_MS = 60_000;

const tried = new Map<string, Promise<Driver>>();

/** What a sandbox would run under, and what it could do there. */
export async function driverInForce(image?: string): Promise<DriverReport> {
  return (await driverFor(image)).report;
}

export async function driverFor(image?: string): Promise<Driver> {
  if (image === undefined) return defaultDriver();
  try {
    return await driverOfImage(image);
  } catch (error) {
    const driver = await defaultDriver();
    return withNotice(
      driver,
      `The image ${image} is not in use, and the ${driver.report.driver} driver runs this instead. ${messageOf(error)}`,
    );
  }
}

async function defaultDriver(): Promise<Driver> {
  const { SWITCHBOARD_SANDBOX: forced, SWITCHBOARD_SANDBOX_IMAGES: images } = settings();
  if (forced === "emulated") return withNotice(emulatedDriver, 'SWITCHBOARD_SANDBOX is set to "emulated".');
  try {
    if (forced !== "container") return await remembered("bubblewrap", bubblewrapDriver);
    if (!images[0]) throw new Error("SWITCHBOARD_SANDBOX_IMAGES names no image.");
    return await driverOfImage(images[0]);
  } catch (error) {
    if (!forced) return withNotice(emulatedDriver, messageOf(error));
    const message = `No code can run: SWITCHBOARD_SANDBOX is set to "${forced}". ${messageOf(error)}`;
    throw new Refusal("unavailable", "sandbox_unavailable", message);
  }
}

/** An engine pulls from any host and may hold private images, so a workspace only chooses among listed ones. */
async function driverOfImage(image: string): Promise<Driver> {
  const {
    SWITCHBOARD_SANDBOX: forced,
    SWITCHBOARD_SANDBOX_IMAGES: images,
    SWITCHBOARD_CONTAINER_CLI: cli,
  } = settings();
  if (forced && forced !== "container") throw new Error(`SWITCHBOARD_SANDBOX is set to "${forced}".`);
  if (!images.includes(image)) {
    throw new Error("Whoever runs this server can allow it by adding it to SWITCHBOARD_SANDBOX_IMAGES.");
  }
  return remembered(`${cli} ${image}`, () => containerDriver(cli, image));
}

/** A failure is forgotten after a while, so that mending its cause needs no restart. */
function remembered(key: string, start: () => Promise<Driver>): Promise<Driver> {
  const known = tried.get(key);
  if (known) return known;
  const driver = start();
  tried.set(key, driver);
  driver.catch(() => setTimeout(() => tried.delete(key), RETRY_AFTER_MS).unref());
  return driver;
}

function withNotice({ report, confine }: Driver, notice: string): Driver {
  const isAllSaid = report.notice === null || notice.includes(report.notice);
  return { confine, report: { ...report, notice: isAllSaid ? notice : `${notice} ${report.notice}` } };
}
