import { expect, test } from "vitest";
import { sha256 } from "@/lib/platform/ids";
import { connected } from "@/testing/connected";
import { startProduct } from "@/testing/product";
import { AWS_KEY, AWS_REGION, startAws } from "@/testing/wire/aws";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const DYNAMODB = { service: "dynamodb", targetPrefix: "DynamoDB_20120810" };

async function agentOf(aws, spec = {}, access = {}, answer = {}) {
  const { url: baseUrl, requests } = await startAws(aws.service, answer);
  const key = { region: AWS_REGION, accessKeyId: AWS_KEY.accessKeyId, secretAccessKey: "env:AWS_SECRET" };
  const files = {
    "spec.json": { format: "aws-api", baseUrl, aws: { ...key, ...aws }, ...spec },
    "access.json": access,
  };
  const agent = await connected(product, "aws", files);
  const setSecret = (value) => agent.workspace.ok("PUT", "/secrets/AWS_SECRET", { value });
  await setSecret(AWS_KEY.secretAccessKey);
  const call = (method, endpoint, rest, test) =>
    agent.run("request", { connection: "aws", method, endpoint, ...rest }, test);
  return { ...agent, requests, call, setSecret };
}

test("a REST call is signed with all that is injected, whatever its path and query hold", async () => {
  const contextInjection = { tenant: { in: "header", field: "X-Tenant" }, org: { in: "body", field: "org" } };
  const agent = await agentOf(
    { service: "lambda", sessionToken: "a-session-token" },
    { contextInjection },
    {},
    { echo: "a-session-token" },
  );
  const params = { Qualifier: "a b+c/ü*", tag: ["z", "a"], empty: "" };

  const { result } = await agent.call(
    "POST",
    "/functions/arn:aws:größe 1/invocations",
    { params, data: { action: "größe" } },
    { context: { tenant: "two  words", org: "acme" } },
  );

  expect(result).toEqual({ status: 200, data: { echo: "[SECRET]" } });
  expect(agent.requests).toMatchObject([
    { body: '{"action":"größe","org":"acme"}', headers: { "x-amz-security-token": "a-session-token" } },
  ]);
  expect(agent.requests[0].headers.authorization).toContain("x-tenant");
});

test("S3 gets the hash of the body, and a key with awkward letters", async () => {
  const agent = await agentOf({ service: "s3" }, { bodyEncoding: "text" });

  const { status } = await agent.call("PUT", "/notes/2026 (draft)/a%2Bb ü.txt", { data: "Hello" });

  expect(status).toBe("ok");
  expect(agent.requests[0].headers["x-amz-content-sha256"]).toBe(sha256("Hello"));
});

test("the JSON protocol names its action in a header, and rules know the action by that name", async () => {
  const agent = await agentOf(DYNAMODB, {}, { endpoints: { "Delete*": { confirm: "never" } } });
  const data = { TableName: "deals" };

  await agent.call("POST", "/GetItem", { data }, { dry_run: true });
  const write = await agent.call("POST", "/PutItem", { data }, { dry_run: true });
  const forbidden = await agent.call("POST", "/deleteTable", { data });

  const headers = { "x-amz-target": "DynamoDB_20120810.GetItem", "content-type": "application/x-amz-json-1.0" };
  expect(agent.requests).toMatchObject([{ url: "/", headers, body: JSON.stringify(data) }]);
  expect(write.blocked_side_effects).toMatchObject([{ summary: "PutItem on aws" }]);
  expect(forbidden.result).toContain("is not allowed");
});

test("in the query protocol the action decides what writes, not the method", async () => {
  const agent = await agentOf({ service: "sns" }, { bodyEncoding: "form" });
  const dry = { dry_run: true };

  await agent.call("POST", "/", { data: { Action: "ListTopics", Version: "2010-03-31" } }, dry);
  const byGet = await agent.call("GET", "/?Action=DeleteTopic", {}, dry);
  const twice = await agent.call(
    "POST",
    "/",
    { data: { Action: "ListTopics" }, params: { action: "DeleteTopic" } },
    dry,
  );
  const undeclared = await (await agentOf({ service: "sns" })).call("GET", "/?Action=DeleteTopic", {}, dry);

  expect(agent.requests).toMatchObject([{ body: "Action=ListTopics&Version=2010-03-31" }]);
  expect(byGet.blocked_side_effects).toHaveLength(1);
  expect(twice.result).toContain('give "Action" once');
  expect(undeclared.result).toContain('"bodyEncoding": "form"');
});

test.each([
  [DYNAMODB, { testPath: "/ListTables" }],
  [{ service: "sts" }, { bodyEncoding: "form", testPath: "/?Action=GetCallerIdentity&Version=2011-06-15" }],
])("a probe tells a right key from a wrong one for %j", async (aws, spec) => {
  const agent = await agentOf(aws, spec);
  expect((await agent.probe()).status).toBe("healthy");

  await agent.setSecret("another-secret-key");

  expect((await agent.probe()).status).toBe("auth_failed");
});
