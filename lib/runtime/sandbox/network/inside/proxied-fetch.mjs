// Loaded by every Node inside a sandbox, because before version 24 its fetch ignores HTTPS_PROXY.
const builtIn = globalThis.fetch;
let ready;

async function useProxy() {
  const { default: undici } = await import("/opt/switchboard/undici/index.js");
  undici.setGlobalDispatcher(new undici.EnvHttpProxyAgent());
}

globalThis.fetch = async function fetch(...args) {
  await (ready ??= useProxy());
  return builtIn(...args);
};
