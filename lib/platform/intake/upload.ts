import { createWriteStream } from "node:fs";
import type { IncomingMessage } from "node:http";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { Busboy, type BusboyFileStream, type BusboyInstance } from "@fastify/busboy";
import { cleanText } from "../clean";
import { Refusal } from "../errors";
import { MEGABYTE } from "../http/body";
import { quoted } from "./fault";

export interface UploadedFile {
  /** As the user knows it. Where the part had no file name, the field's name. */
  name: string;
  path: string;
}

/** The most bytes that each field of a form may hold. */
export type UploadLimits<Field extends string> = Record<Field, number>;

/**
 * Writes each part of a multipart body to a file in `folder`, so that an upload of any size takes little memory.
 * A part with neither a name nor content is what a form sends for a blank input, and is left out.
 */
export async function receiveUpload<Field extends string>(
  request: IncomingMessage,
  folder: string,
  limits: UploadLimits<Field>,
): Promise<Partial<Record<Field, UploadedFile>>> {
  const files: Partial<Record<Field, UploadedFile>> = {};
  const writes: Promise<void>[] = [];
  const faults: Refusal[] = [];
  const seen = new Set<string>();
  const stop = new AbortController();

  async function save(field: Field, part: BusboyFileStream, fileName?: string): Promise<void> {
    const file = {
      name: cleanText(fileName || field)
        .slice(0, 200)
        .toWellFormed(),
      path: path.join(folder, field),
    };
    let size = 0;
    // A part that is too large is read to its end all the same, or the client could not read the refusal.
    async function* withinLimit(chunks: AsyncIterable<Buffer>) {
      for await (const chunk of chunks) if ((size += chunk.length) <= limits[field]) yield chunk;
    }
    await pipeline(part, withinLimit, createWriteStream(file.path), { signal: stop.signal });
    if (size > limits[field]) faults.push(tooLarge(file.name, limits[field]));
    else if (size > 0 || fileName) files[field] = file;
  }

  const parser = parserFor(request);
  const parsed = new Promise<void>((resolve, reject) => {
    parser.on("file", (field, part, fileName) => {
      const fault = fieldFault(field, Object.keys(limits), seen);
      seen.add(field);
      part.on("error", () => reject(notMultipart()));
      if (fault) {
        faults[0] ??= fault;
        part.resume();
      } else {
        const write = save(field as Field, part, fileName);
        write.catch(reject);
        writes.push(write);
      }
    });
    parser.on("finish", resolve).on("error", () => reject(notMultipart()));
    request.on("close", () => request.complete || reject(notMultipart()));
    if (request.destroyed) reject(notMultipart());
    request.pipe(parser);
  });

  try {
    await parsed;
    await Promise.all(writes);
  } finally {
    stop.abort();
    await Promise.allSettled(writes);
    request.unpipe(parser).resume();
  }
  if (faults.length > 0) throw faults[0];
  return files;
}

function parserFor({ headers }: IncomingMessage): BusboyInstance {
  const type = headers["content-type"] ?? "";
  if (!/^multipart\/form-data.*boundary=./i.test(type)) throw notMultipart();
  return new Busboy({ headers: { "content-type": type }, isPartAFile: () => true });
}

function fieldFault(field: string, known: string[], seen: Set<string>): Refusal | undefined {
  if (!known.includes(field)) {
    return new Refusal(
      "invalid",
      "unknown_field",
      `There is no field ${quoted(field)}. The fields are ${known.join(", ")}.`,
    );
  }
  return seen.has(field) ? new Refusal("invalid", "repeated_field", `The field "${field}" is sent twice.`) : undefined;
}

function tooLarge(name: string, limit: number): Refusal {
  return new Refusal("too_large", "file_too_large", `${name}: it is over the limit of ${limit / MEGABYTE} MB.`);
}

function notMultipart(): Refusal {
  const message = "The request body is not a whole multipart/form-data upload. With curl, send files by -F.";
  return new Refusal("malformed", "invalid_form", message);
}
