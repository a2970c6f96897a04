import protobuf from "protobufjs";
import { expect, test } from "vitest";
import { decodeMessage } from "./decode";
import { encodeMessage } from "./encode";

const root = protobuf.Root.fromJSON(protobuf.common.get("google/protobuf/any.proto"));
const text = `syntax = "proto3"; package shop;
  message Stock { map<int64, int32> counts = 1; google.protobuf.Any note = 2; }
  message Note { string text = 1; }`;
protobuf.parse(text, root, { keepCase: true }).root.resolveAll();
const thereAndBack = (data) => decodeMessage(root.lookupType("Stock"), encodeMessage(root.lookupType("Stock"), data));

test("a map's 64-bit keys stay exact, and a key that is no number is refused", () => {
  const counts = { "-9007199254740993": 1, 12345678: 2 };

  expect(thereAndBack({ counts })).toEqual({ counts });
  expect(() => thereAndBack({ counts: { many: 1 } })).toThrow("The key data.counts.many must be a whole number");
});

test("an Any is opened if its type is known, and otherwise only named", () => {
  const value = encodeMessage(root.lookupType("Note"), { text: "Fragile" }).toString("base64");
  const noteOf = (type_url) => thereAndBack({ note: { type_url, value } }).note;

  expect(noteOf("types/shop.Note")).toEqual({ "@type": "types/shop.Note", value: { text: "Fragile" } });
  expect(noteOf("types/shop.Other")).toEqual({ "@type": "types/shop.Other" });
});
