import { describe, expect, test } from "vitest";
import { codeAgent, codeTool } from "@/testing/code-tools";
import { startProduct } from "@/testing/product";
import { lacks } from "@/testing/programs";

const product = await startProduct();
const workspace = await product.workspace();
const parameters = { properties: { name: { type: "string" }, title: { type: "string" } }, required: ["name"] };

async function greeting(handler) {
  const agent = await codeAgent(workspace, codeTool("say_hi", handler, { parameters }));
  return (await agent.run("say_hi", { name: "Ann" })).result;
}

describe("a TypeScript tool", () => {
  test.each([
    'export function handler({ name }) { return "Hi " + name; }',
    'export const run = async (params) => "Hi " + params.name;',
    'export async function main({ name }) { return "Hi " + name; }',
    'export function sayHi(name) { return "Hi " + name.name; }',
    'export default { execute: ({ name }) => "Hi " + name };',
    'module.exports = { run: ({ name }) => "Hi " + name };',
  ])("runs as %s", async (handler) => {
    expect(await greeting(handler)).toBe("Hi Ann");
  });

  test.each([
    ["export function greet() {}", 'Add "export default greet;"'],
    ["function handler() {}", "Write: export default async (params, ctx)"],
    ['export default async (name: string) => "Hi " + name;', "Write its parameters as ({ name, title }, ctx)"],
  ])("says what to change in %s", async (handler, wayOut) => {
    expect(await greeting(handler)).toContain(wayOut);
  });

  test("that the compiler never gets through is saved at once, and fails at its call", async () => {
    const endless = `x = ${"<T>(a = ".repeat(30)}1${")".repeat(30)}`;

    expect(await greeting(endless)).toContain("tools/say_hi/handler.ts: it takes too long to compile");
  });

  test("with a syntax error is refused on saving", async () => {
    await expect(greeting("\nexport default (;")).rejects.toThrow("handler.ts, line 2: Unexpected token");
  });
});

describe.skipIf(lacks("bubblewrap", "python"))("a Python tool", () => {
  test.each([
    'async def run(params, ctx): return "Hi " + params["name"]',
    'from subprocess import run\ndef main(args): return "Hi " + args["name"]',
    'def say_hi(name: str, title, ctx): return ctx.agent_id and not title and "Hi " + name',
    'def handler(title="Hi", *, name): return f"{title} {name}"',
    'def handler(**arguments): return "Hi " + arguments["name"]',
    'def handler(ctx, params): return ctx.agent_id and "Hi " + params["name"]',
    'def main(): return "Hi Ann"',
  ])("runs as %j", async (handler) => {
    expect(await greeting(handler)).toBe("Hi Ann");
  });

  test.each([
    ["def greet(params): pass", "Add the line: handler = greet"],
    ['async def run(params, ctx): return ctx.call("other")', "Put await before it"],
    ["def run(name, city): pass", 'takes "city", which is no argument of the tool'],
  ])("says what to change in %j", async (handler, wayOut) => {
    expect(await greeting(handler)).toContain(wayOut);
  });
});
