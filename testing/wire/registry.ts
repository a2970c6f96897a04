import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

export interface Release {
  name: string;
  version: string;
  files: Record<string, string>;
  /** For pip, requirements. For npm, more of package.json. */
  requires?: string[];
  manifest?: object;
}

export interface RegistryStandIn {
  url: string;
  publishWheel(release: Release): void;
  publishTarball(release: Release): void;
  close(): void;
}

const PACK = `
import io, json, sys, tarfile, zipfile
files, packed = json.load(sys.stdin), io.BytesIO()
if sys.argv[1] == "zip":
    with zipfile.ZipFile(packed, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
else:
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for name, text in files.items():
            entry = tarfile.TarInfo("package/" + name)
            entry.size = len(text.encode())
            archive.addfile(entry, io.BytesIO(text.encode()))
sys.stdout.buffer.write(packed.getvalue())`;

function pack(format: "zip" | "tar", files: Record<string, string>): Buffer {
  return execFileSync("python3", ["-c", PACK, format], { input: JSON.stringify(files) });
}

/** A private index for pip (PEP 503) under /simple, and a private npm registry under /npm. Both want `token`. */
export async function startRegistry(token: string): Promise<RegistryStandIn> {
  const pages = new Map<string, string | Buffer>();
  const versions = new Map<string, Record<string, object>>();
  const accepted = [`Bearer ${token}`, `Basic ${btoa(`reader:${token}`)}`];

  const server = createServer(({ url = "", headers }, response) => {
    const page = pages.get(decodeURIComponent(url));
    if (!accepted.includes(headers.authorization ?? "")) response.writeHead(401).end();
    else if (!page) response.writeHead(404).end();
    else
      response
        .writeHead(200, { "Content-Type": url.startsWith("/simple") ? "text/html" : "application/json" })
        .end(page);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    url,
    publishWheel({ name, version, files, requires = [] }) {
      const stem = `${name.replaceAll("-", "_")}-${version}`;
      const metadata = ["Metadata-Version: 2.1", `Name: ${name}`, `Version: ${version}`];
      const wheel = pack("zip", {
        ...files,
        [`${stem}.dist-info/METADATA`]: [...metadata, ...requires.map((other) => `Requires-Dist: ${other}`), ""].join(
          "\n",
        ),
        [`${stem}.dist-info/WHEEL`]: "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        [`${stem}.dist-info/RECORD`]: "",
      });
      const file = `${stem}-py3-none-any.whl`;
      pages.set(`/files/${file}`, wheel);
      pages.set(
        `/simple/${name}/`,
        `${pages.get(`/simple/${name}/`) ?? "<!DOCTYPE html>"}<a href="/files/${file}">${file}</a>`,
      );
    },
    publishTarball({ name, version, files, manifest }) {
      const described = { name, version, ...manifest };
      const tarball = pack("tar", { ...files, "package.json": JSON.stringify(described) });
      const path = `/npm/${name}/-/${name.split("/").at(-1)}-${version}.tgz`;
      const dist = {
        tarball: url + path,
        integrity: `sha512-${createHash("sha512").update(tarball).digest("base64")}`,
      };
      versions.set(name, { ...versions.get(name), [version]: { ...described, dist } });
      pages.set(path, tarball);
      pages.set(
        `/npm/${name}`,
        JSON.stringify({ name, "dist-tags": { latest: version }, versions: versions.get(name) }),
      );
    },
    close: () => server.close().closeAllConnections(),
  };
}
