import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { WorkbookResource } from "../support/api.ts";
import { suggestedLinks } from "../support/link-suggestions.ts";

const folder = process.env.CARTABLE_CORPUS;
if (!folder) throw new Error("Set CARTABLE_CORPUS to the folder that holds manifest.json.");

test("Northwind's files get their real links suggested, and no others", async () => {
  const workbook = await WorkbookResource.create(inject("cartable"));
  for (const name of ["order_details", "orders", "customers", "products", "employees"]) {
    await workbook.import(name, [readFileSync(join(folder, "northwind", `${name}.csv`), "utf8")]);
  }
  expect(await suggestedLinks(workbook)).toEqual([
    "employees.reportsto > employees.employeeid",
    "order_details.orderid > orders.orderid",
    "order_details.productid > products.productid",
    "orders.customerid > customers.customerid",
    "orders.employeeid > employees.employeeid",
  ]);
});
