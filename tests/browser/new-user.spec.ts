import { csv, dropFile } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, cell, pinnedRows } from "./support/sheet.ts";
import { details } from "./support/tools.ts";

const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

// Customer N has the orders 1000 + N and 1120 + N, and each order has two lines.
const files = [
  csv("customers.csv", [
    "customerID,companyName,city",
    ...numbers(120).map((n) => `C${n},Firm ${n},Town ${n % 7}`),
  ]),
  csv("orders.csv", [
    "orderID,customerID,freight",
    ...numbers(240).map((n) => `${1000 + n},C${((n - 1) % 120) + 1},${n}.25`),
  ]),
  csv("order_details.csv", [
    "orderID,item,quantity",
    ...numbers(480).map((n) => `${1000 + Math.ceil(n / 2)},Item ${n},${n % 9}`),
  ]),
];

test("a new user links three files, walks and edits them, and pins customers", async ({
  owner: page,
}) => {
  const { keyboard } = page;
  const customers = page.getByRole("grid", { name: "customers", exact: true });
  const orders = page.getByRole("grid", { name: "orders of Firm 2" });
  const order = (id: string) => orders.getByRole("row").filter({ hasText: id });
  const focusIn = (grid: typeof orders) => expect(grid.locator(":focus")).toHaveCount(1);

  await test.step("upload the files and accept the links", async () => {
    for (const file of files) {
      await dropFile(page, file);
      await expect(page.getByText(`rows from ${file.name}.`)).toBeVisible();
    }
    const banner = page.getByRole("region", { name: "Suggested links" });
    await expect(banner).toContainText("2 links suggested");
    await button(banner, "Accept all").click();
    await expect(banner).toBeHidden();
  });

  await test.step("walk from a customer to an order's lines and back, by keyboard", async () => {
    await page.getByRole("link", { name: /^customers/ }).press("Enter");
    await expect(customers.getByRole("rowheader", { name: "Add a row" })).toBeVisible();
    await customers.getByRole("columnheader").first().focus();
    for (const key of ["ArrowRight", "ArrowDown", "ArrowDown", "ArrowDown", "Alt+Enter"]) {
      await keyboard.press(key);
    }
    await focusIn(orders);

    await keyboard.press("Control+End");
    await keyboard.press("Alt+Enter");
    const lines = page.getByRole("grid", { name: "order_details of orderID 1122" });
    await expect(lines.getByRole("gridcell", { name: /^Item/ })).toHaveText([
      "Item 243",
      "Item 244",
    ]);
    await focusIn(lines);

    await keyboard.press("Alt+ArrowUp");
    await focusIn(order("1122"));
  });

  await test.step("add an order, which gets the customer's key", async () => {
    await button(details(page), "Add a row").click();
    const form = page.getByRole("dialog", { name: "New row in orders" });
    await form.getByLabel("orderID").fill("5000");
    await form.getByLabel("freight").fill("7.5");
    await button(form, "Add").click();
    await expect(order("5000")).toContainText("7.5");
    await expect(page.getByRole("tab", { name: "orders 3" })).toBeVisible();
  });

  await test.step("edit it, delete it and undo", async () => {
    await order("5000").getByRole("gridcell", { name: "7.5" }).click();
    await keyboard.type("99.5\n");
    await expect(order("5000")).toContainText("99.5");

    await order("5000").getByRole("gridcell", { name: "5000" }).click();
    await keyboard.press("Delete");
    await button(page.getByRole("dialog", { name: "Delete this row?" }), "Delete").click();
    await expect(page.getByRole("tab", { name: "orders 2" })).toBeVisible();
    await expect(order("5000")).toHaveCount(0);

    await keyboard.press("Control+z");
    await expect(order("5000")).toContainText("99.5");
    await button(page, "Close the details").click();
  });

  await test.step("pin three customers from different pages", async () => {
    const names = ["Firm 7", "Firm 55", "Firm 104"];
    for (const name of names) {
      if (name !== names[0]) await button(page, "Next page").click();
      await cell(page, name).click();
      await keyboard.press("Alt+p");
      await expect(cell(page, name)).toHaveCount(2);
    }
    await page.reload();
    await expect(pinnedRows(page).getByRole("gridcell", { name: /^Firm/ })).toHaveText(names);
  });
});
