import { expect, type Locator, type Page } from "@playwright/test";
import type { Row } from "#shared/api/rows.ts";
import type { Cartable } from "../../support/cartable.ts";
import { callApi } from "./api.ts";
import { expectAccessible } from "./axe.ts";
import { cell } from "./sheet.ts";

/** Calls the API inside one workbook, as another editor would. */
export function workbookApi(cartable: Cartable, workbook: string) {
  return <Json = Row>(request: string, body?: unknown): Promise<Json> => {
    const [method, path = ""] = request.split(" ");
    return callApi(cartable, method!, `/workbooks${workbook && `/${workbook}`}${path}`, body);
  };
}

const itemColumns = [
  { name: "Name", required: true, unique: true },
  { name: "Price", type: "number", min: 0 },
  { name: "Size", choices: ["Small", "Medium", "Large"], default: "Medium" },
  { name: "Maker", type: "integer" },
  { name: "Due", type: "date" },
  { name: "Sold", type: "boolean" },
  { name: "Note" },
];

/** Items, linked to their makers. */
export async function makeShop(cartable: Cartable, { isLinked = true } = {}) {
  const { id } = await workbookApi(cartable, "")<{ id: string }>("POST", { name: "Shop" });
  const call = workbookApi(cartable, id);
  await call("POST /sheets", { name: "Items", columns: itemColumns });
  await call("POST /sheets", {
    name: "Makers",
    columns: [{ name: "Id", type: "integer" }, { name: "Name" }],
  });
  const others = Array.from({ length: 70 }, (_, index) => `Firm ${index}`);
  const makers = ["Alder", "Birch", ...others, "Yew Works"];
  await call("POST /sheets/makers/changes", {
    insert: makers.map((name, index) => ({ id: 501 + index, name })),
  });
  await call("POST /sheets/items/changes", {
    insert: [
      { name: "bolt", price: 1.5, maker: 501, due: "2024-03-01", sold: true },
      { name: "nut", price: 2.5, maker: 501 },
      { name: "pin", price: 3.5, maker: 502 },
    ],
  });
  const link = { from: { sheet: "items", column: "maker" }, to: { sheet: "makers", column: "id" } };
  if (isLinked) await call("POST /links", link);
  const items = async () => (await call<{ rows: Row[] }>("GET /sheets/items/rows")).rows;
  return { path: `/w/${id}`, call, link, items };
}

/** Opens a sheet, and waits until its grid can be edited. */
export async function openForEditing(page: Page, path: string): Promise<void> {
  await page.goto(path);
  await expect(page.getByRole("group", { name: "Editing" }).first()).toBeVisible();
}

/** A write makes the page load its data again, and axe is to judge what stays. */
export async function expectAccessibleAtRest(page: Page): Promise<void> {
  await expect(page.getByRole("progressbar", { includeHidden: true })).toHaveCount(0);
  await expectAccessible(page);
}

export const dialog = (page: Page, name: string | RegExp): Locator =>
  page.getByRole("dialog", { name });

/** Leaves the cell's editor open. */
export async function typeOver(page: Page, old: string, text: string): Promise<void> {
  await cell(page, old).click();
  await page.keyboard.press("F2");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text);
}

export async function paste(page: Page, text: string): Promise<void> {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}
