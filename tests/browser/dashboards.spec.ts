import type { Locator, Page } from "@playwright/test";
import { expectAccessible } from "./support/axe.ts";
import { addPanel, newView, panel, panelOrder, saveView, settings } from "./support/dashboard.ts";
import { makeShop, workbookApi } from "./support/editing.ts";
import { expect, test } from "./support/fixtures.ts";
import { drag } from "./support/grid.ts";
import { addSample, sampleRows } from "./support/samples.ts";
import { bodyRows, button, heading, map, mapDrawn } from "./support/sheet.ts";

type Order = Record<string, string>;

const customers = sampleRows("sales", "Customers.csv");
const orders = sampleRows("sales", "Orders.csv");
const [british, american] = ["UK", "USA"].map((land) =>
  customers.find(({ Country }) => Country === land)!,
) as [Order, Order];

const ordersOf = ({ Code }: Order) => orders.filter(({ Customer }) => Customer === Code);
const monthOf = ({ Date }: Order) => Date!.slice(0, 7);

function revenueOf(chosen: Order[]): string {
  const cents = chosen.reduce((sum, { Total }) => sum + Number(Total!.replace(/\D/g, "")), 0);
  return `$${(cents / 100).toLocaleString("en", { minimumFractionDigits: 2 })}`;
}

const bars = (chart: Locator) => chart.locator('svg g[aria-label="rect"] rect');
const chips = (page: Page) => page.getByRole("group", { name: "Selection" }).getByRole("button");

const choose = (page: Page, { Company }: Order) =>
  panel(page, "Customers").getByRole("gridcell", { name: Company }).click();

async function expectFlownTo(page: Page, callout: string, color: string) {
  await expect(map(page).getByRole("note")).toContainText(callout);
  await mapDrawn(page);
  const filledPixels = () =>
    map(page)
      .locator('[data-layer="marks of 0"] canvas')
      .evaluateAll((canvases: HTMLCanvasElement[], wanted) => {
        const channels = wanted.match(/\w\w/g)!.map((hex) => parseInt(hex, 16));
        let count = 0;
        for (const canvas of canvases) {
          const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
          for (let at = 0; at < data.length; at += 4) {
            // The fill is translucent, which rounds its colour.
            if (channels.every((value, index) => Math.abs(data[at + index]! - value) < 3)) count++;
          }
        }
        return count;
      }, color);
  // Before the flight, Britain is a quarter of this at most.
  await expect.poll(filledPixels).toBeGreaterThan(400);
}

test("the sample's panels answer each other, and the address keeps the selection", async ({
  page,
  cartable,
}) => {
  await page.goto(`/w/${await addSample(cartable, "sales")}`);
  const [revenue, months] = [panel(page, "Revenue"), panel(page, "Orders by month")];
  await expect(revenue).toContainText(revenueOf(orders));
  await mapDrawn(page);
  await expectAccessible(page);

  const theirs = ordersOf(british);
  const firstMonth = theirs.filter((order) => monthOf(order) === monthOf(theirs[0]!));

  await test.step("a customer narrows the linked sheets, and its own list stays whole", async () => {
    await choose(page, british);
    await expect(revenue).toContainText(revenueOf(theirs));
    await expect(bars(months)).toHaveCount(new Set(theirs.map(monthOf)).size);
    await expect(panel(page, "Customer")).toContainText(british.Website!);
    await expect(panel(page, "Customers")).toContainText(`(${customers.length} items)`);
    await expectFlownTo(page, british.Company!, "#e8833a");
  });

  await test.step("a bar narrows further, and both outlast a reload", async () => {
    await bars(months).first().click({ force: true });
    await expect(revenue).toContainText(revenueOf(firstMonth));
    await expect(page).toHaveURL(/pick=.*pick=/);
    await page.reload();
    await expect(revenue).toContainText(revenueOf(firstMonth));
    await expect(page.getByRole("row", { selected: true })).toContainText(british.Company!);
  });

  await test.step("Back undoes one selection, and its chip another", async () => {
    await page.goBack();
    await expect(revenue).toContainText(revenueOf(theirs));
    await chips(page).click();
    await expect(revenue).toContainText(revenueOf(orders));
    await expect(page.getByRole("row", { selected: true })).toHaveCount(0);
  });

  await test.step("a filter on orders reaches up to their customers", async () => {
    await button(page, "Status: any").click();
    await page.getByRole("checkbox", { name: /^Open/ }).check();
    await page.keyboard.press("Escape");
    const open = orders.filter(({ Status }) => Status === "Open");
    const count = new Set(open.map(({ Customer }) => Customer)).size;
    await expect(revenue).toContainText(revenueOf(open));
    await expect(panel(page, "Customers")).toContainText(`(${count} items)`);
  });

  await test.step("on a phone the panels stack", async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    const [list, chart] = [
      await panel(page, "Customers").boundingBox(),
      await months.boundingBox(),
    ];
    expect([chart!.x, chart!.width]).toEqual([list!.x, list!.width]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

test("the sales dashboard is rebuilt on the site, published, and used signed out", async ({
  owner,
  cartable,
}) => {
  const id = await addSample(cartable, "sales");
  const call = workbookApi(cartable, id);
  await call("DELETE /views/sales_dashboard");
  await call("PATCH", { public: false });
  await owner.goto(`/w/${id}`);

  await test.step("start from the customers, and set each panel up", async () => {
    await newView(owner, "Dashboard");
    await panel(owner, "Customers").getByRole("columnheader").getByText("Company").click();

    await button(panel(owner, "Orders"), "Settings of Orders").click();
    await settings(owner).getByRole("radio", { name: "Column" }).check();
    await settings(owner).getByLabel("Group by").selectOption("Status");

    await button(owner.locator("[data-panel=map]"), "Settings of Customers").click();
    await settings(owner).getByLabel("Panel title").fill("Where");
    await settings(owner).getByLabel("Fly to the selection").check();
    await settings(owner).getByLabel("Overview").check();

    await addPanel(owner, "Key figure", "Orders");
    await settings(owner).getByLabel("Panel title").fill("Revenue");
    await settings(owner).getByLabel("Column").selectOption("Total");
    await expect(panel(owner, "Revenue")).toContainText(revenueOf(orders));
    await mapDrawn(owner);
    await expectAccessible(owner);
    await button(owner, "Close key figure settings").click();
  });

  await test.step("arrange by keyboard and by pointer", async () => {
    await button(owner, "Move Revenue").press("ArrowUp");
    await owner.keyboard.press("ArrowUp");
    await owner.keyboard.press("Shift+ArrowRight");
    await expect(owner.getByText("Panel 2 of 4, 4 wide and 2 high")).toBeAttached();
    expect(await panelOrder(owner)).toEqual(["grid", "figure", "chart", "map"]);

    const revenue = panel(owner, "Revenue");
    await drag(owner, revenue.locator(".corner"), panel(owner, "Orders"), { x: 0.99, y: -0.08 });
    await expect(revenue).toHaveCSS("grid-column-start", "span 6");
    await drag(owner, button(owner, "Move Revenue"), panel(owner, "Customers"));
    await expect.poll(() => panelOrder(owner)).toEqual(["figure", "grid", "chart", "map"]);
  });

  await test.step("save it as the front page, and publish", async () => {
    await saveView(owner, "Sales again");
    await button(owner, "View actions").click();
    await owner.getByRole("menuitem", { name: "Use as front page" }).click();
    await expect(owner.getByText("The workbook opens with Sales again.")).toBeVisible();
    await owner.getByRole("switch", { name: "Published" }).click();
    await expect(owner.getByRole("switch", { name: "Published" })).toBeChecked();
    await button(owner, "Sign out").click();
  });

  await test.step("a visitor finds UK and USA on the map", async () => {
    await owner.goto(`/w/${id}`);
    await expect(heading(owner, "Company")).toHaveAttribute("aria-sort", "ascending");
    await choose(owner, british);
    await expectFlownTo(owner, "United Kingdom", "#e8833a");

    await owner.getByLabel("Fill colour").fill("#2040c0");
    await choose(owner, american);
    await expectFlownTo(owner, "United States", "#2040c0");
    await expect(panel(owner, "Revenue")).toContainText(revenueOf(ordersOf(american)));
    const statuses = new Set(ordersOf(american).map(({ Status }) => Status));
    await expect(bars(panel(owner, "Orders"))).toHaveCount(statuses.size);
    await expect(map(owner).getByRole("img", { name: /^Overview/ })).toBeVisible();
  });
});

test("text cannot run, and a panel that fails leaves the others working", async ({
  owner,
  cartable,
}) => {
  const { path, call } = await makeShop(cartable);
  const markup = '<img src="x" onerror="window.ran = true">';
  const name = await call<{ id: string }>("POST /names", { name: "Tax", formula: "=1/8" });
  const sum = (column: string) => ({ sheet: "items", measure: { of: "sum", column } });
  const panels = [
    {
      id: "text",
      kind: "text",
      title: markup,
      definition: { markdown: `**Bold** ${markup} [Go](javascript:window.ran=true)` },
    },
    { id: "gone", kind: "figure", title: "Gone", definition: sum("price") },
    { id: "unfit", kind: "figure", title: "Unfit", definition: sum("name") },
    { id: "rows", kind: "grid", definition: { sheet: "items" } },
    {
      id: "tax",
      kind: "figure",
      title: "Tax",
      definition: { name: name.id, format: { style: "percent" } },
    },
  ];
  await call("POST /views", { name: "Board", kind: "dashboard", definition: { panels } });
  await call("DELETE /sheets/items/columns/price");
  await owner.goto(`${path}/_views/board`);

  const text = panel(owner, markup);
  await expect(text.locator("strong")).toHaveText("Bold");
  await expect(text.locator("p")).toContainText(markup);
  await expect(text.locator("img, a[href]")).toHaveCount(0);

  await expect(panel(owner, "Gone")).toContainText("“price” of Items no longer exists");
  await expect(panel(owner, "Unfit").getByRole("alert")).toContainText('"name"');
  await expect(bodyRows(panel(owner, "Items"))).toHaveCount(3);
  await expect(panel(owner, "Tax")).toContainText("12.5%");

  await button(owner, "Choose another").click();
  await owner.getByRole("dialog").getByLabel("The column “price”").selectOption("Maker");
  await button(owner, "Save").click();
  await expect(panel(owner, "Gone")).toContainText("1,504");
  expect(await owner.evaluate("window.ran")).toBeUndefined();
});
