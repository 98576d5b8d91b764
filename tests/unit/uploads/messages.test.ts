import { describe, expect, test } from "vitest";
import { hintsIn } from "../../../functions/uploads/messages.ts";

const created = "Microsoft.Storage.BlobCreated";
const subject = "/blobServices/default/containers/uploads/blobs/abc123";
const base64 = (value: unknown) => Buffer.from(JSON.stringify(value)).toString("base64");

describe.each([
  ["our own message", { upload: "abc123" }],
  ["an Event Grid event", { eventType: created, subject, data: { api: "PutBlockList" } }],
  ["a CloudEvent", { specversion: "1.0", type: created, subject }],
])("%s names its upload", (_, message) => {
  test.each([
    ["an object", message],
    ["an array", [message]],
    ["JSON text", JSON.stringify(message)],
    ["bytes", Buffer.from(JSON.stringify(message))],
    ["base64", base64(message)],
    ["an array in base64", base64([message])],
  ])("as %s", (_, encoded) => {
    expect(hintsIn(encoded)).toEqual([{ upload: "abc123" }]);
  });
});

test("an event of the inbox names the blob, its version and its time", () => {
  const event = {
    eventType: created,
    eventTime: "2024-03-01T10:00:00.2500000Z",
    subject: "/blobServices/default/containers/inbox/blobs/abc/Q1 100%/orders.csv",
    data: { eTag: '"0x8D"' },
  };
  const time = Date.UTC(2024, 2, 1, 10, 0, 0, 250);
  expect(hintsIn(base64(event))).toEqual([{ inbox: "abc/Q1 100%/orders.csv", etag: "0x8D", time }]);
});

test.each([
  ["another container", { eventType: created, subject: subject.replace("uploads", "data") }],
  ["a deleted blob", { eventType: "Microsoft.Storage.BlobDeleted", subject }],
  ["a blob that is no upload", { eventType: created, subject: `${subject}/notes.txt` }],
  ["plain words", "hello there"],
  ["nothing", ""],
  ["null", null],
])("a message about %s is ignored", (_, message) => {
  expect(hintsIn(message)).toEqual([]);
});
