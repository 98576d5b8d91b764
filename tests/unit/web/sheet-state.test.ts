import { expect, test } from "vitest";
import { readView, writeView } from "../../../web/src/lib/workbook/sheet-view.ts";

const read = (query: string) => readView(new URLSearchParams(query), [{ id: "a" }, { id: "b" }]);

test.each([
  "",
  "?q=tea+%26+cake&sort=-a,b&page=200000&size=25&row=7&show=map&map=3/51.50/-0.12&import=x",
])("the address %j is written as it was read", (query) => {
  expect(writeView(read(query))).toBe(query);
});

test.each(["page=0", "page=two", "size=-5", "row=1.5", "sort=gone", "show=chart", "map=3/91/0"])(
  "%s, which cannot be shown, falls back to the default",
  (query) => {
    expect(read(query)).toEqual(read(""));
  },
);

test("a page size is held to the API's limit", () => {
  expect(read("size=5000").pageSize).toBe(1000);
});
