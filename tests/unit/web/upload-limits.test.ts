import { expect, test } from "vitest";
import { refusalsOf, strictest } from "../../../web/src/lib/uploader/limits.ts";

const codesOf = (files: [string, number][], limits: Parameters<typeof strictest>[0]) =>
  refusalsOf(
    files.map(([name, size]) => ({ name, size })),
    strictest(limits),
  ).map((refusal) => refusal?.code);

test("a page tightens the server's limits and cannot loosen them", () => {
  const server = { maxBytes: 100, maxFiles: 5, extensions: ["csv", "gz", "png"] };
  const page = { maxBytes: 500, maxFiles: 2, extensions: [".CSV", "json.gz", "exe"] };
  expect(strictest(server, page)).toEqual({
    maxBytes: 100,
    maxFiles: 2,
    extensions: ["csv", "json.gz"],
  });
});

test("without limits every file passes", () => {
  expect(codesOf([["README", 2 ** 40]], {})).toEqual([undefined]);
});

test.each([
  ["a.CsV", undefined],
  ["a.json.GZ", undefined],
  ["a.csv.exe", "extension-not-allowed"],
  ["a.gz", "extension-not-allowed"],
  ["csv", "extension-not-allowed"],
])("the name %s gives %s", (name, code) => {
  expect(codesOf([[name, 1]], { extensions: ["csv", "json.gz"] })).toEqual([code]);
});

test("a file of exactly the limit passes, and a refused one takes no place in the count", () => {
  const files = [11, 10, 0].map((size): [string, number] => ["a.csv", size]);
  expect(codesOf(files, { maxBytes: 10, maxFiles: 1 })).toEqual([
    "upload-too-large",
    undefined,
    "too-many-files",
  ]);
});
