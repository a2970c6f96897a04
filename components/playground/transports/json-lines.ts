/** The values of an NDJSON body as they come. A last line with no end was cut off, and is dropped. */
export async function* jsonLines<Value>(body: NonNullable<Response["body"]>): AsyncIterable<Value> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop() ?? "";
    for (const line of lines) if (line.trim()) yield JSON.parse(line) as Value;
  }
}
