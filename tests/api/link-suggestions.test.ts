import { expect, inject, test } from "vitest";
import { numberedLines, WorkbookResource } from "../support/api.ts";
import { suggestedLinks } from "../support/link-suggestions.ts";

const cartable = inject("cartable");

async function workbookOf(sheets: Record<string, string[]>) {
  const workbook = await WorkbookResource.create(cartable);
  for (const [name, lines] of Object.entries(sheets)) await workbook.import(name, lines);
  return workbook;
}

test("links are found by name or by telling values, and small numbers alone make none", async () => {
  const workbook = await workbookOf({
    companies: numberedLines("id,name,employees,rank", 9, (n) => `${n},Firm ${n},${n},${10 - n}`),
    employees: numberedLines(
      "id,company_id,former company,manager,age,rank,office",
      30,
      (n) =>
        `${n},${(n % 9) + 1},${(n % 4) + 1},${n > 3 ? (n % 3) + 1 : ""},${n % 9},${n},S${n % 4}`,
    ),
    sites: numberedLines("code,floors,companyID", 5, (n) => `S${n - 1},${n},${100 + n}`),
  });
  expect(await suggestedLinks(workbook)).toEqual([
    "employees.company_id > companies.id",
    "employees.former_company > companies.id",
    "employees.manager > employees.id",
    "employees.office > sites.code",
  ]);
});

test("a suggestion gives its reason, goes once accepted, and is for editors", async () => {
  const workbook = await workbookOf({
    products: ["sku,title", "A-1,Bolt", "B-2,Nut", "C-3,Pin", "D-4,Cog", "E-5,Cam"],
    sales: ["sku,count", "A-1,1", "A-1,2", "B-2,1", "C-3,1", "D-4,1", "Z-9,1"],
  });
  const link = {
    from: { sheet: "sales", column: "sku" },
    to: { sheet: "products", column: "sku" },
  };
  expect(await workbook.get("/link-suggestions")).toEqual({
    suggestions: [{ ...link, share: 0.8, reason: expect.stringContaining("80% of") as string }],
  });
  await workbook.ok("POST", "/links", link);
  expect(await suggestedLinks(workbook)).toEqual([]);

  await workbook.ok("PATCH", "", { public: true });
  expect((await workbook.as({}).refused("GET", "/link-suggestions")).status).toBe(401);
});

test("a column that repeats its values is no parent, even where a sample misses that", async () => {
  const workbook = await workbookOf({
    orders: numberedLines("id,note", 3_000, (n) => `${Math.ceil(n / 2)},x`),
    parcels: numberedLines("order_id,weight", 20, (n) => `${n * 7},${n}`),
  });
  expect(await suggestedLinks(workbook)).toEqual([]);
});

test("two years of the same table are not linked to each other", async () => {
  const year = ["country,total", "Chile,1", "Kenya,2", "Nepal,3"];
  expect(await suggestedLinks(await workbookOf({ y2023: year, y2024: year }))).toEqual([]);
});
