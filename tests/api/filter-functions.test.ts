import { expect, inject, test } from "vitest";
import type { RowPage } from "#shared/api/rows.ts";
import { withSearch } from "#shared/filters/write.ts";
import { WorkbookResource, type Resource } from "../support/api.ts";

const cartable = inject("cartable");

const idsPassing = async (sheet: Resource, filter: string) =>
  (await sheet.get<RowPage>("/rows", { filter })).rows.map(({ _id }) => _id);

test("tolower() lets a text test ignore case", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const towns = await workbook.import("towns", ["name,n", "MALMÖ,1", "Almería,2", ",3", "Palma,4"]);
  expect(await idsPassing(towns, "contains(name,'alm')")).toEqual([4]);
  expect(await idsPassing(towns, "contains(tolower(name),'alm')")).toEqual([1, 2, 4]);
  expect(await idsPassing(towns, "startswith(tolower(name),'alm')")).toEqual([2]);
  expect(await idsPassing(towns, "endswith(tolower(name),'mö')")).toEqual([1]);
});

test("search() finds what q does, and combines with other tests", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const pubs = await workbook.import("pubs", [
    "name,town,n",
    "O'Hara,Malmö,1",
    "O'Hara,Cork,2",
    "Anchor,Malmö,3",
  ]);
  expect(await idsPassing(pubs, withSearch({ q: " MALMO o'h " }))).toEqual([1]);
  expect(await idsPassing(pubs, withSearch({ q: "malmo", filter: "n eq 2 or n eq 3" }))).toEqual([
    3,
  ]);
  expect(await idsPassing(pubs, "search(' ') and not search('cork')")).toEqual([1, 3]);
  const filter = Array(5).fill("search('a')").join(" or ");
  const query = new URLSearchParams({ filter }).toString();
  expect(await pubs.refused("GET", `/rows?${query}`)).toMatchObject({ code: "filter-too-long" });
});

async function sales() {
  const workbook = await WorkbookResource.create(cartable);
  const customers = await workbook.import("customers", [
    "code,land",
    "A,UK",
    "B,USA",
    "C,UK",
    ",UK",
  ]);
  const orders = await workbook.import("orders", [
    "number,customer",
    "10,A",
    "11,B",
    "12,C",
    "13,",
  ]);
  const lines = await workbook.import("lines", ["order,item", "10,bolt", "11,nut", "12,nut"]);
  return { customers, orders, lines };
}

const inUk = "related(customer, customers, code, land eq 'UK')";

test("related() follows keys down, up and over several sheets, and never matches empty ones", async () => {
  const { customers, orders, lines } = await sales();
  expect(await idsPassing(orders, inUk)).toEqual([1, 3]);
  expect(await idsPassing(lines, `related(order, orders, number, ${inUk})`)).toEqual([1, 3]);
  expect(await idsPassing(orders, "not related(number, lines, order)")).toEqual([4]);

  const withNuts = "related(number, lines, order, item eq 'nut')";
  expect(await idsPassing(customers, `related(code, orders, customer, ${withNuts})`)).toEqual([
    2, 3,
  ]);
});

test("related() sees the other sheet's edits, and matches keys of another type", async () => {
  const { customers, orders, lines } = await sales();
  await customers.ok("PATCH", "/rows/2", { land: "UK" });
  await customers.ok("DELETE", "/rows/1");
  expect(await idsPassing(orders, inUk)).toEqual([2, 3]);

  await lines.ok("PATCH", "/columns/order", { type: "text" });
  expect(await idsPassing(lines, "related(order, orders, number, number gt 10)")).toEqual([2, 3]);
  expect(await idsPassing(orders, "related(number, lines, order, item eq 'bolt')")).toEqual([1]);
});

test.each([
  ["related(customer, clients, code)", "clients"],
  ["related(customer, customers, id)", '"id"'],
  ["related(customer, customers, code, city eq 'Ely')", "city"],
  [Array(17).fill("related(customer,customers,code)").join(" or "), "16 times"],
])("a fault in related() is named (%#)", async (filter, named) => {
  const { orders } = await sales();
  const problem = await orders.refused("GET", `/rows?filter=${encodeURIComponent(filter)}`);
  expect(problem).toMatchObject({ status: 400, detail: expect.stringContaining(named) });
});
