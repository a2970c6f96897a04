import { Readable } from "node:stream";
import { AwsV4Signer } from "aws4fetch";
import { request, type Dispatcher } from "undici";
import { messageOf, Refusal } from "../errors";
import type { BlobStore, ByteRange } from "./store";

const SILENCE_TIMEOUT_MS = 30_000;
const REMOVALS_AT_ONCE = 16;

export interface Bucket {
  /** With the bucket's name in its host or as its path. */
  url: string;
  region: string;
  accessKeyId: string;
  secretAccessKey: string;
}

interface Sending {
  query?: Record<string, string>;
  headers?: Record<string, string>;
  body?: Readable;
  mayBeMissing?: boolean;
}

/** Any server that speaks S3. The host names it, not a workspace, so it does not pass the egress gate. */
export function s3Store({ url: bucketUrl, ...credentials }: Bucket): BlobStore {
  const signingKeys = new Map<string, ArrayBuffer>();

  async function send(method: string, key: string, sending: Sending = {}): Promise<Dispatcher.ResponseData> {
    const url = `${bucketUrl.replace(/\/+$/, "")}/${key}?${new URLSearchParams(sending.query)}`.replace(/\?$/, "");
    const signer = new AwsV4Signer({ ...credentials, service: "s3", cache: signingKeys, method, url });
    const response = await request(url, {
      method,
      headers: { ...Object.fromEntries((await signer.sign()).headers), ...sending.headers },
      body: sending.body,
      headersTimeout: SILENCE_TIMEOUT_MS,
      bodyTimeout: SILENCE_TIMEOUT_MS,
    }).catch((error) => {
      throw storeFault(`cannot be reached (${messageOf(error)})`);
    });
    const status = response.statusCode;
    if (status < 300 || (status === 404 && sending.mayBeMissing)) return response;
    const [code = "an error"] = textsOf("Code", await response.body.text());
    throw storeFault(`answered ${status} with ${code}`, status);
  }

  async function* read(key: string, { start, end }: ByteRange): AsyncGenerator<Buffer> {
    yield* (await send("GET", key, { headers: { range: `bytes=${start}-${end}` } })).body;
  }

  async function list(folder: string): ReturnType<BlobStore["list"]> {
    const prefix = `${folder}/`;
    const found = [];
    let next: string | undefined;
    do {
      const query = { "list-type": "2", prefix, delimiter: "/", ...(next && { "continuation-token": next }) };
      const page = await (await send("GET", "", { query })).body.text();
      for (const entry of textsOf("Contents", page)) {
        const name = textsOf("Key", entry)[0]?.slice(prefix.length);
        if (name) found.push({ name, size: Number(textsOf("Size", entry)[0]) });
      }
      [next] = textsOf("NextContinuationToken", page);
    } while (next);
    return found;
  }

  async function remove(key: string): Promise<void> {
    await (await send("DELETE", key, { mayBeMissing: true })).body.dump();
  }

  return {
    async put(key, body, size) {
      // Until the request takes the stream over, a fault in it would go unheard and end the process.
      body.on("error", () => {});
      await (await send("PUT", key, { body, headers: { "content-length": String(size) } })).body.dump();
    },
    async sizeOf(key) {
      const { statusCode, headers, body } = await send("HEAD", key, { mayBeMissing: true });
      await body.dump();
      return statusCode === 404 ? undefined : Number(headers["content-length"]);
    },
    read: (key, range) => Readable.from(read(key, range), { objectMode: false }),
    list,
    remove,
    async removeFolder(folder) {
      const keys = (await list(folder)).map(({ name }) => `${folder}/${name}`);
      while (keys.length > 0) await Promise.all(keys.splice(0, REMOVALS_AT_ONCE).map(remove));
    },
  };
}

/** Enough XML for these answers: our keys, like the tokens, hold nothing that XML escapes. */
function textsOf(tag: string, xml: string): string[] {
  return [...xml.matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, "gs"))].map(([, text = ""]) => text);
}

function storeFault(cause: string, status?: number): Refusal {
  const code = status !== undefined && status < 500 ? "storage_refused" : "storage_unavailable";
  return new Refusal("unavailable", code, `The S3 store ${cause}.`);
}
