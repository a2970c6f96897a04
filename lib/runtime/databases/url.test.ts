import { expect, test } from "vitest";
import { loadSettings } from "@/lib/platform/settings";
import { openLink } from "./link";
import { targetOf, urlOf } from "./url";

loadSettings({ SWITCHBOARD_ALLOW_HOSTS: "inside.test" });
const read = (url, more) => targetOf({ url, allow_writes: false, ...more });

test.each([
  [
    "postgresql://a%40b:p%2Fw@DB.example.test/my%20shop",
    { user: "a@b", password: "p/w", host: "db.example.test", port: 5432 },
  ],
  ["postgres://a:p@ss@db.test:6543/shop?pgbouncer=true&schema=public", { password: "p@ss", port: 6543, tls: "verify" }],
  [
    "postgresql+psycopg://a@db.test/shop?sslmode=require&channel_binding=require",
    { engine: "postgres", tls: "require" },
  ],
  ["mysql://a@db.test/shop?ssl-mode=VERIFY_IDENTITY", { engine: "mysql", port: 3306, tls: "verify" }],
  ["mariadb://a@[2001:db8::1]/shop", { engine: "mysql", host: "2001:db8::1" }],
  ["postgres://a@inside.test/shop", { tls: "off" }],
])("%s is read, and written back without its password", (url, expected) => {
  const target = read(url);
  expect(target).toMatchObject(expected);
  expect(read(urlOf(target), { tls: target.tls })).toEqual({ ...target, password: "" });
});

test.each([
  ["sqlite:///shop.db", "must start with postgres:// or mysql://"],
  ["postgres://a:p#w@db.test/shop", "Percent-encode"],
  ["postgres://a:50%@db.test/shop", "Write a % of its own as %25"],
  ["postgres://a%00options@db.test/shop", "encodes no character"],
  ["postgres://db.test/shop", "must name a user"],
  ["postgres://a@db.test", "name of a database"],
  ["postgres://a@%2Fsome%2Ffolder/shop", "must name one host"],
  ["postgres://a@db.test/shop?host=/some/folder", 'the option "host" is not supported'],
  ["postgres://a@db.test/shop?sslrootcert=ca.pem", "paste the authority's certificate instead"],
  ["mysql://a@db.test/shop?socketPath=some.sock", 'the option "socketPath" is not supported'],
  ["postgres://a@db.test/shop?sslmode=maybe", "must be verify-full, require or disable"],
])("%s is refused", (url, message) => {
  expect(() => read(url)).toThrow(message);
});

test("a name that leads to a private address is refused, and so is a public host without TLS", async () => {
  const resolve = async () => [{ address: "10.0.0.7", family: 4 }];
  await expect(openLink(read("postgres://a@db.test/shop"), resolve)).rejects.toThrow("db.test is a private address");
  await expect(openLink(read("mysql://a@db.test/shop?ssl=false"), resolve)).rejects.toThrow("is not encrypted");
});
