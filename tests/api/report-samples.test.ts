import { readFileSync } from "node:fs";
import { beforeAll, expect, inject, test } from "vitest";
import { publishSample, readSamples } from "../../infra/local/samples.ts";
import { WorkbookResource } from "../support/api.ts";
import { fetchReport, reportOf, xpsText } from "../support/report-workbook.ts";

const cartable = inject("cartable");
let organisation: WorkbookResource;
let sales: WorkbookResource;

beforeAll(async () => {
  const published = async (name: string) => {
    const sample = readSamples("samples").find(({ folder }) => folder.endsWith(name))!;
    return new WorkbookResource(
      cartable,
      await publishSample(sample, cartable.url, cartable.adminKey),
    );
  };
  [organisation, sales] = await Promise.all([published("organisation"), published("sales")]);
});

/** Renders a saved report for a visitor in both formats, and gives its text and its page count. */
async function printed(workbook: WorkbookResource, view: string) {
  const [pdf, xps] = await Promise.all(
    ["pdf", "xps"].map((format) =>
      fetchReport(cartable, workbook, `/views/${view}/render?format=${format}`, {
        isVisitor: true,
      }),
    ),
  );
  expect(await pdf.text()).toMatch(/^%PDF-/);
  for (const { headers } of [pdf, xps]) {
    expect(decodeURIComponent(headers.get("x-report-warnings") ?? "[]")).toBe("[]");
  }
  return { text: await xpsText(xps), pages: Number(pdf.headers.get("x-report-pages")) };
}

const orders = readFileSync("samples/sales/Orders.csv", "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => {
    const [, , date, status, , ...total] = line.split(",");
    return { date, status, total: Number(total.join("").replace(/[^\d.]/g, "")) };
  })
  .filter(({ status }) => status !== "Cancelled");

test("the sample handbook has the tree as it is saved, contents, an index, a watermark and a stamp", async () => {
  const { text, pages } = await printed(organisation, "organisation_handbook");
  expect(text).toContain("Coffee Buyer Dalia Elm dalia@example.com Finance +2");
  for (const part of ["Contents", "Index", "INTERNAL", "FOR REVIEW", `Page ${pages} of ${pages}`]) {
    expect(text).toContain(part);
  }
});

test("the sample sales report has the year's revenue, charts, a map and a table", async () => {
  const { text, pages } = await printed(sales, "sales_report");
  const revenue = orders
    .filter(({ date }) => date.startsWith("2025"))
    .reduce((sum, { total }) => sum + total, 0);
  const written = revenue.toLocaleString("en-US", { style: "currency", currency: "USD" });
  for (const part of [written, "Air Road Sea", "Steel Kettle", "Natural Earth", "Total Open"]) {
    expect(text).toContain(part);
  }
  expect(pages).toBe(3);
});

test("the sample invoices have a page for each order", async () => {
  const { text, pages } = await printed(sales, "invoices");
  expect(pages).toBe(orders.filter(({ date }) => date >= "2025-12-15").length);
  expect(text).toContain("Amber Cup Tea Rooms");
});

test("the built app has the base map at every scale", async () => {
  const maps = [1, 4, 8].map((zoom) => ({
    kind: "map",
    definition: { layers: [], viewport: { zoom, latitude: 49.8, longitude: 6.1 } },
  }));
  const body = reportOf(...maps);
  const text = await xpsText(await fetchReport(cartable, sales, "/reports?format=xps", { body }));
  expect(text).toMatch(/Russia.*Germany.*Luxembourg/);
});
