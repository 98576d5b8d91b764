import { expect, inject, test } from "vitest";
import type { RowPage } from "#shared/api/rows.ts";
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
