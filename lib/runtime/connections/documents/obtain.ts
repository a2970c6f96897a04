import type { ApiSpec } from "@/lib/agents/connections/spec-schema";
import { textOfBytes, textOfContent } from "@/lib/agents/versions/file-text";
import { egressFetch } from "@/lib/platform/egress/fetch";
import { Refusal } from "@/lib/platform/errors";
import { secretsOf, toolSettingOf } from "../../engine/tool-setting";
import type { OpenTurn } from "../../engine/turn";
import { credentialsFor } from "./credentials-for";
import { fetchDocument } from "./fetch-document";
import type { GivenDocument } from "./schema";
import type { Source } from "./source";

/** The document that a request holds, or else the one at its address, through egress. */
export async function obtain(
  given: GivenDocument,
  turn: OpenTurn,
  connection: { name: string; spec: ApiSpec } | undefined,
): Promise<Source> {
  const { url, content = "", content_base64: bytes, file_name: name = "The document" } = given;
  if (url === undefined) {
    return { name, text: bytes ? textOfBytes(name, Buffer.from(bytes, "base64")) : textOfContent(name, content) };
  }

  const setting = toolSettingOf(turn);
  const secrets = secretsOf(turn);
  try {
    const address = await setting.resolve(url);
    const credentials = connection && (() => credentialsFor(address, connection, setting));
    const source = await fetchDocument(address, url, { fetch: egressFetch, credentials });
    // What a server writes into its document goes into a prompt.
    return { ...source, text: secrets.scrub(source.text) };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.kind, error.code, secrets.scrub(error.message)) : error;
  }
}
