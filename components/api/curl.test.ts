import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { curlCommand } from "./curl";

test.skipIf(process.platform === "win32")("a shell hands curl the message exactly as it was typed", () => {
  const json = { message: 'It\'s $HOME, `date` and "a\\b"\n日本語!' };
  const command = curlCommand("http://localhost:3000", { method: "POST", path: "/chat/1", json });

  const printArguments = `SWITCHBOARD_API_KEY=secret; curl() { printf '%s\\0' "$@"; }; ${command}`;
  const received = execFileSync("sh", ["-c", printArguments], { encoding: "utf8" }).split("\0");

  expect(received).toContain("http://localhost:3000/api/v1/chat/1");
  expect(received).toContain("Authorization: Bearer secret");
  expect(JSON.parse(received[received.indexOf("-d") + 1])).toEqual(json);
});
