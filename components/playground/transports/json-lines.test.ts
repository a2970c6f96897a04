import { expect, test } from "vitest";
import { jsonLines } from "./json-lines";

async function readInChunks(text: string, size: number) {
  const bytes = new TextEncoder().encode(text);
  const body = new ReadableStream({
    start(controller) {
      for (let at = 0; at < bytes.length; at += size) controller.enqueue(bytes.slice(at, at + size));
      controller.close();
    },
  });
  const values = [];
  for await (const value of jsonLines(body)) values.push(value);
  return values;
}

test.each([1, 2, 7, 1000])("lines and characters come whole from chunks of %i bytes", async (size) => {
  expect(await readInChunks('{"text":"日本語🙂"}\n\n{"text":"a\\nb"}\n', size)).toEqual([
    { text: "日本語🙂" },
    { text: "a\nb" },
  ]);
});

test("a line that was cut off is dropped", async () => {
  expect(await readInChunks('{"n":1}\n{"n":', 4)).toEqual([{ n: 1 }]);
});
