import { beforeAll, expect, inject, test } from "vitest";
import { workbookWith, type SheetResource } from "../support/api.ts";

const cartable = inject("cartable");
let sheet: SheetResource;

beforeAll(async () => {
  ({ sheet } = await workbookWith(cartable, [
    "kind,price",
    "b,1",
    "a,2",
    ",4",
    "c,8",
    "b,16",
    "d,32",
  ]));
});

const aggregate = (query: object) =>
  sheet.get("/aggregate", { group: "kind", measure: "sum(price)", ...query });

const group = (key: string | null, sum: number) => ({ keys: [key], values: [sum] });

test("groups come a page at a time, and a page that does not exist gives the first", async () => {
  expect(await aggregate({ pageSize: 2, page: 2 })).toMatchObject({
    groups: [group("c", 8), group("d", 32)],
    page: 2,
    total: 5,
  });
  expect(await aggregate({ pageSize: 2, page: 4 })).toMatchObject({
    groups: [group("a", 2), group("b", 17)],
    page: 1,
  });
});

test("in descending order the empty key is still last", async () => {
  expect(await aggregate({ order: "descending", measure: "max(price)" })).toMatchObject({
    groups: [group("d", 32), group("c", 8), group("b", 16), group("a", 2), group(null, 4)],
  });
});

test("locate finds a row's group, unless the filter leaves the row out", async () => {
  expect(await aggregate({ pageSize: 2, locate: 6 })).toMatchObject({ page: 2, located: 1 });
  expect(await aggregate({ pageSize: 2, locate: 5, filter: "price lt 10" })).not.toHaveProperty(
    "located",
  );
  expect(await aggregate({ pageSize: 2, locate: 99 })).not.toHaveProperty("located");
});
