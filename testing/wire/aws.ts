import { createHash, createHmac, type Hash, type Hmac } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { SignatureV4 } from "@smithy/signature-v4";
import { onTestFinished } from "vitest";

export const AWS_KEY = { accessKeyId: "AKIDEXAMPLE", secretAccessKey: "a/secret+key/of-the-tests" };
export const AWS_REGION = "eu-west-1";

export interface AwsStandIn {
  url: string;
  /** Only those whose signature was right. */
  requests: { method: string; url: string; headers: IncomingHttpHeaders; body: string }[];
}

/** An AWS service that checks each signature with the signer of AWS's own SDK. It ends with the test. */
export async function startAws(service: string, answer: object = {}): Promise<AwsStandIn> {
  const requests: AwsStandIn["requests"] = [];
  const server = createServer(async (request, response) => {
    const { method = "", url = "", headers } = request;
    const body = await text(request);
    if (headers.authorization !== (await expectedAuthorization(service, request, body))) {
      // The JSON protocol answers 400 where the others answer 403.
      const refusal = { __type: "com.amazon.coral.service#InvalidSignatureException" };
      return response.writeHead(headers["x-amz-target"] ? 400 : 403).end(JSON.stringify(refusal));
    }
    requests.push({ method, url, headers, body });
    response.writeHead(200, { "content-type": "application/x-amz-json-1.0" }).end(JSON.stringify(answer));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

async function expectedAuthorization(
  service: string,
  request: IncomingMessage,
  body: string,
): Promise<string | undefined> {
  const url = new URL(request.url ?? "", "http://127.0.0.1");
  const claimed = /SignedHeaders=([^,]+)/.exec(request.headers.authorization ?? "")?.[1]?.split(";") ?? [];
  const signed = Object.entries(request.headers).filter(
    ([name]) => claimed.includes(name) || /^(host$|x-amz-)/.test(name),
  );
  const headers = Object.fromEntries(signed) as Record<string, string>;
  const date = headers["x-amz-date"]?.replace(/^(....)(..)(..T..)(..)/, "$1-$2-$3:$4:") ?? 0;
  const query = Object.fromEntries([...url.searchParams.keys()].map((name) => [name, url.searchParams.getAll(name)]));
  // S3 alone signs its paths with each part encoded once, and strictly.
  const strictly = (part: string) =>
    encodeURIComponent(decodeURIComponent(part)).replace(
      /[!'()*]/g,
      (mark) => `%${Buffer.from(mark).toString("hex").toUpperCase()}`,
    );
  const path = service === "s3" ? url.pathname.split("/").map(strictly).join("/") : url.pathname;

  const signer = new SignatureV4({
    service,
    region: AWS_REGION,
    credentials: { ...AWS_KEY, sessionToken: headers["x-amz-security-token"] },
    sha256: Sha256,
    applyChecksum: false,
    uriEscapePath: service !== "s3",
  });
  const toSign = {
    protocol: "http:",
    hostname: url.hostname,
    method: request.method ?? "",
    path,
    query,
    headers,
    body,
  };
  return (await signer.sign(toSign, { signingDate: new Date(date) })).headers.authorization;
}

class Sha256 {
  private readonly hash: Hash | Hmac;

  constructor(key?: unknown) {
    this.hash = key ? createHmac("sha256", key as Uint8Array) : createHash("sha256");
  }

  update(data: unknown): void {
    this.hash.update(data as Uint8Array);
  }

  async digest(): Promise<Uint8Array> {
    return this.hash.digest();
  }
}
