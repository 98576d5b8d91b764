import { expectAccessible } from "./support/axe.ts";
import { expect, test } from "./support/fixtures.ts";
import { addSample } from "./support/samples.ts";
import { button, cell } from "./support/sheet.ts";
import { chooseTool, details, detailsSwitch } from "./support/tools.ts";

test("the panel follows the active row, and leads to its children and parents", async ({
  page,
  cartable,
}) => {
  const path = `/w/${await addSample(cartable, "sales")}/customers`;
  const panel = details(page);
  const title = panel.getByRole("heading");
  await page.goto(`${path}?size=5`);

  await test.step("it starts empty, and says so", async () => {
    await detailsSwitch(page).click();
    await expect(title).toHaveText("No row is chosen");
  });

  await test.step("it fetches when the row changes, and not when the cell does", async () => {
    const fetched: string[] = [];
    page.on("request", (request) => {
      const id = /customers\/rows\/(\d+)$/.exec(request.url())?.[1];
      if (id) fetched.push(id);
    });
    await cell(page, "ALDET").click();
    await expect(panel.getByRole("gridcell", { name: "10001" })).toBeVisible();
    for (const key of ["ArrowRight", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
    await expect(title).toHaveText("Amber Cup Tea Rooms");
    await expect.poll(() => fetched).toEqual(["1", "2"]);
    await expect(panel.getByRole("grid", { name: "Orders of Amber Cup Tea Rooms" })).toBeVisible();
  });

  await test.step("a failure can be retried", async () => {
    await page.route(/customers\/rows\/1$/, (route) => route.abort());
    await page.keyboard.press("ArrowUp");
    await expect(panel.getByRole("alert")).toContainText("could not be reached");
    await page.unrouteAll();
    await button(panel, "Try again").click();
    await expect(panel.getByRole("alert")).toHaveCount(0);
  });

  await test.step("down to an order's line, up to its product, and back by the trail", async () => {
    await panel.getByRole("gridcell", { name: "10001" }).click();
    await page.keyboard.press("Alt+Enter");
    await panel.getByRole("gridcell", { name: "Smoked Pine" }).click();
    await page.keyboard.press("Alt+Enter");
    await button(panel, "Smoked Pine").click();
    await expect(panel.getByRole("grid", { name: "Order lines of Smoked Pine" })).toBeVisible();
    await button(panel, "Alder Teapot Grocers").click();
    await expect(title).toHaveText("Alder Teapot Grocers");
    await expect(panel.getByRole("row", { selected: true })).toContainText("10001");
  });

  await test.step("the title can be a link, and the address holds it all", async () => {
    await chooseTool(page, "Grid settings");
    await page.getByLabel("Title", { exact: true }).selectOption("City");
    await page.getByLabel("Title links to").selectOption("Website");
    await expect(page).toHaveURL(/website/);
    await page.reload();
    await expect(title.getByRole("link", { name: "Malmö" })).toHaveAttribute(
      "href",
      "https://example.com/alder-teapot",
    );
  });

  await test.step("a row expands in place", async () => {
    await button(page.getByRole("row", { name: /AMBEC/ }), "Details").click();
    const customers = page.getByRole("grid", { name: "Customers" });
    await expect(customers.getByRole("grid", { name: "Orders of Leeds" })).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("on a phone it fits the screen", async () => {
    await page.setViewportSize({ width: 390, height: 780 });
    await page.goto(`${path}?row=52&details=on`);
    await expect(panel.getByRole("tab", { name: /^Orders \d+/ })).toBeInViewport();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
