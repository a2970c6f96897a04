// Loaded by every Node inside a sandbox, because its own fetch ignores HTTPS_PROXY.
const UNDICI = "/opt/switchboard/undici/index.js";

const builtIn = globalThis.fetch;
/** @type {Promise<void> | undefined} */
let ready;

async function useProxy() {
  /** @type {typeof import("undici")} */
  const undici = (await import(UNDICI)).default;
  undici.setGlobalDispatcher(new undici.EnvHttpProxyAgent());
}

/** @type {typeof fetch} */
globalThis.fetch = async (resource, options) => {
  await (ready ??= useProxy());
  return builtIn(resource, options);
};
