import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { attributesOf, chartOf, drag, marksOf, middleOf, openChart } from "./support/charts.ts";
import { expect, test } from "./support/fixtures.ts";

const HOSTILE = "<img src=x onerror=alert(1)>";
const shops = {
  name: "shops.csv",
  text: [
    "Shop,Region,Opened,Sales,Staff,Visits",
    "Alder,North,2024-01-01,10,0,1",
    "Birch,North,2024-02-01,20,25,10",
    "Cedar,South,2024-03-01,30,50,100",
    "Damson,O'Hare,2024-04-01,40,75,1000",
    `Elm,${HOSTILE},2024-05-01,5,100,10000`,
  ].join("\n"),
};

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const field = (page: Page, name: string) => page.getByLabel(name, { exact: true });

async function download(page: Page, format: string) {
  await button(page, "Download the chart").click();
  const started = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: format }).click();
  return readFile(await (await started).path());
}

test("a chart is read, picked from and downloaded", async ({ page, cartable }) => {
  const path = await importFile(cartable, shops, { publish: true });
  const tip = page.getByRole("tooltip");
  const opacities = () => attributesOf(page, "rect", "opacity");

  await test.step("a failure offers another try", async () => {
    await page.route("**/series?*", (route) => route.fulfill({ status: 503 }), { times: 1 });
    await openChart(page, cartable, path, { x: "region", series: [{ column: "sales" }] });
    await button(page, "Try again").click();
    await expect(marksOf(page, "rect")).toHaveCount(4);
    const heights = (await attributesOf(page, "rect", "height")).map(Number);
    expect(heights.map((height) => Math.round((40 * height) / heights[0]!))).toEqual([
      40, 30, 30, 5,
    ]);
  });

  await test.step("a click picks a bar, and another clears it", async () => {
    await page.mouse.click(...(await middleOf(page, "rect", 0)));
    await expect(tip).toHaveText(/O'Hare\s+Sum of Sales\s+40/);
    await expect.poll(opacities).toEqual(["1", "0.25", "0.25", "0.25"]);
    await page.mouse.click(...(await middleOf(page, "rect", 0)));
    await expect.poll(opacities).toEqual(["1", "1", "1", "1"]);
  });

  await test.step("a drag or the keys pick a range", async () => {
    await drag(page, await middleOf(page, "rect", 1), await middleOf(page, "rect", 2));
    await expect.poll(opacities).toEqual(["0.25", "1", "1", "0.25"]);
    for (const key of ["End", "Shift+ArrowLeft", "Enter", "End"]) await chartOf(page).press(key);
    await expect.poll(opacities).toEqual(["0.25", "0.25", "1", "1"]);
    await expect(page.getByText(`${HOSTILE}. Sum of Sales: 5. Selected`)).toBeAttached();
    await expectAccessible(page);
  });

  await test.step("zooming goes to what is picked", async () => {
    await button(page, "Zoom in").click();
    await expect(page).toHaveURL(/set\.zoom=/);
    await page.reload();
    await expect(marksOf(page, "rect")).toHaveCount(2);
    await button(page, "Reset zoom").click();
    await expect(marksOf(page, "rect")).toHaveCount(4);
  });

  await test.step("the files stand alone", async () => {
    const svg = (await download(page, "SVG")).toString();
    expect(svg).not.toMatch(/var\(|currentColor|<img/);
    const texts = await page.evaluate((text) => {
      const { documentElement } = new DOMParser().parseFromString(text, "image/svg+xml");
      return [...documentElement.querySelectorAll("text")].map((node) => node.textContent);
    }, svg);
    expect(texts).toEqual(expect.arrayContaining(["Sum of Sales by Region", "O'Hare"]));
    const png = await download(page, "PNG");
    expect(png.toString("latin1", 1, 4)).toBe("PNG");
    expect(png.readUInt32BE(16)).toBe(2 * Number(/width="(\d+)"/.exec(svg)![1]));
  });

  await test.step("the old picture stays while a new one loads", async () => {
    await button(page, "Settings").click();
    let release!: () => void;
    const isReleased = new Promise<void>((resolve) => (release = resolve));
    await page.route("**/series?*", (route) => isReleased.then(() => route.continue()), {
      times: 1,
    });
    await field(page, "Group by").selectOption("Opened");
    await expect(page.locator("[aria-busy=true]").getByRole("application")).toBeVisible();
    await expect(marksOf(page, "rect")).toHaveCount(4);
    release();
    await expect(marksOf(page, "rect")).toHaveCount(5);
  });

  await test.step("the table has the values, in their own months", async () => {
    await field(page, "Split by").selectOption("Region");
    await expect(page.getByRole("group", { name: "Series: Region" })).toContainText("North");
    await button(page, "Show as a table").click();
    await expect(page.getByRole("row").nth(1)).toHaveText(/^Jan 2024\s*10$/);
    await expect(page.getByRole("columnheader")).toHaveCount(5);
    await expectAccessible(page);
    await button(page, "Show as a table").click();
  });

  await test.step("a part of a stack is picked by pointer or by its number", async () => {
    const pick = () => JSON.parse(new URL(page.url()).searchParams.get("pick")!)[3];
    await page.mouse.click(...(await middleOf(page, "rect", 1)));
    await expect.poll(pick).toBe("Opened: Jan 2024, Region: North");
    await expect.poll(opacities).toEqual(["0.25", "1", "0.25", "0.25", "0.25"]);
    for (const key of ["End", "1"]) await chartOf(page).press(key);
    await expect.poll(pick).toBe(`Opened: May 2024, Region: ${HOSTILE}`);
  });

  await test.step("the share dialog gives the chart's own request", async () => {
    const asked = page.waitForRequest("**/series?*");
    await field(page, "Group by").selectOption("Shop");
    await button(page, "Share").click();
    await expect(page.getByRole("textbox", { name: "API call" })).toHaveValue((await asked).url());
    await page.keyboard.press("Escape");
    await field(page, "Group by").selectOption("Opened");
  });

  await test.step("every type draws", async () => {
    const marks = { Line: "line", Bar: "rect", Area: "area", Histogram: "rect", Scatter: "dot" };
    for (const [type, mark] of Object.entries(marks)) {
      await page.getByRole("radio", { name: type }).check();
      await expect(page.getByRole("application", { name: `${type} chart` })).toBeVisible();
      await expect(marksOf(page, mark).first()).toBeAttached();
    }
  });
});

test("bubbles have the radii and colours of their scales", async ({ page, cartable }) => {
  const [RED, GREEN, BLUE] = ["#ff0000", "#00ff00", "#0000ff"];
  const BLENDED = [RED, "#808000", GREEN, "#008080", BLUE];
  await openChart(page, cartable, await importFile(cartable, shops, { publish: true }), {
    type: "bubble",
    x: "opened",
    series: [{ column: "sales" }],
    label: "shop",
    radius: "staff",
    sizeScale: { type: "linear", smallest: 10, largest: 30 },
    color: "staff",
    colorScale: { type: "linear", palette: [RED, GREEN, BLUE] },
    legends: ["series", "items", "scale"],
  });
  await button(page, "Settings").click();
  const radii = async () =>
    (await attributesOf(page, "dot", "r")).map((radius) => Number(Number(radius).toFixed(2)));
  // The largest is drawn first, and here that is the last row.
  const fills = async () => (await attributesOf(page, "dot", "fill")).reverse();

  await test.step("linear, with its three legends", async () => {
    await expect.poll(radii).toEqual([30, 25, 20, 15, 10]);
    expect(await fills()).toEqual(BLENDED);
    const legend = (name: string) => page.getByRole("group", { name, exact: true });
    await expect(legend("Series").first()).toHaveText("Sales");
    await expect(legend("Items: Shop").getByRole("listitem")).toHaveCount(5);
    await expect(legend("Size: Staff").getByRole("listitem")).toHaveText(["0", "50", "100"]);
    await expect(legend("Colour: Staff")).toHaveText(/0\s*50\s*100/);
    await expectAccessible(page);
  });

  await test.step("in steps, and unfilled outside the range", async () => {
    await field(page, "Colours").selectOption("In steps");
    await expect.poll(fills).toEqual([RED, RED, GREEN, BLUE, BLUE]);
    await field(page, "Colour from").fill("25");
    await field(page, "Colour up to").fill("75");
    await field(page, "Colour up to").blur();
    await expect.poll(fills).toEqual(["none", RED, GREEN, BLUE, "none"]);
  });

  await test.step("logarithmic and raw sizes", async () => {
    await field(page, "Size scale").selectOption("Logarithmic");
    // 10 + 20 × ln(75 / 25) / ln(100 / 25) is 25.85. Zero has no logarithm.
    await expect.poll(radii).toEqual([30, 25.85, 20, 10, 10]);
    await expect(page.getByRole("note")).toContainText("zero or less for 1 bubble");
    await field(page, "Size scale").selectOption("raw");
    await expect.poll(radii).toEqual([100, 75, 50, 25]);
    await field(page, "Size scale").selectOption("Linear");
  });

  async function colourBy(choice: object) {
    const colorScale = { palette: [RED, GREEN, BLUE], ...choice };
    const address = new URL(page.url());
    address.searchParams.set("set.color", '"visits"');
    address.searchParams.set("set.colorScale", JSON.stringify(colorScale));
    address.searchParams.delete("set.sizeScale");
    await page.goto(address.href);
  }
  for (const [choice, expected] of [
    [{ type: "log", min: 1, max: 100 }, [RED, GREEN, BLUE, "none", "none"]],
    [{ type: "index" }, [RED, GREEN, BLUE, RED, GREEN]],
    [{ type: "index", mode: "interpolate" }, BLENDED],
  ] as const) {
    await test.step(JSON.stringify(choice), async () => {
      await colourBy(choice);
      await expect.poll(fills).toEqual(expected);
    });
  }
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 760 } });

  test("a large scatter is thinned, and refines on zoom", async ({ page, cartable }) => {
    const lines = Array.from({ length: 2_500 }, (_, index) => `${index},${(index * 37) % 1_000}`);
    const file = { name: "cloud.csv", text: ["Across,Up", ...lines].join("\n") };
    await openChart(page, cartable, await importFile(cartable, file, { publish: true }), {
      type: "scatter",
      x: "across",
      series: [{ column: "up" }],
      yAxis: { scale: "log" },
    });
    const note = page.getByRole("note");
    await expect(note).toContainText(/Thinned to [\d,]+ of 2,497 points/);
    await expect(note).toContainText("3 rows at zero or below are not shown");

    await expect(marksOf(page, "y-axis tick label")).toContainText(["1", "10", "100"]);

    await button(page, "Zoom in").tap();
    await expect(note).not.toContainText("Thinned");
    await page.touchscreen.tap(...(await middleOf(page, "dot", 0)));
    await expect(page.getByRole("tooltip")).toContainText("Across");
    await expect(chartOf(page).locator('circle[opacity="1"]')).toHaveCount(1);
  });
});
