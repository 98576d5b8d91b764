import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { addView, callApi, importFile } from "./support/api.ts";
import { expectAccessible, expectNoViolations } from "./support/axe.ts";
import { chartOf, marksOf } from "./support/charts.ts";
import { newView, panel, saveView } from "./support/dashboard.ts";
import { csv } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { addBlock, block, downloadBy, openTab, pages, textOf } from "./support/reports.ts";
import { addSample, sampleRows } from "./support/samples.ts";
import { button, cell, mapDrawn } from "./support/sheet.ts";

const orders = sampleRows("sales", "Orders.csv");
const printed = async (page: Page) => textOf(await downloadBy(page, button(page, "PDF")));
const orderNumbers = (text: string) => text.match(/\b10\d{3}\b/g);
const invoiceNumbers = (text: string) => text.match(/(?<=Invoice )\d+/g);
const ordersOf = (month: string) =>
  orders.filter((order) => order.Date!.startsWith(month)).map((order) => order.Order);

let sales: string;
test.beforeAll(async ({ cartable }) => {
  sales = await addSample(cartable, "sales");
});

test("one click gives a visitor a PDF of any view as it is on screen", async ({
  page,
  cartable,
}) => {
  await test.step("a grid, with its search, filter, sort and columns", async () => {
    const layout = 'set.columns=[{"id":"status","hidden":true}]&set.columnOrder=["shipping"]';
    await page.goto(`/w/${sales}/orders?q=air&filter=order+lt+10060&sort=-order&${layout}`);
    const wanted = orders.filter(({ Shipping, Order }) => Shipping === "Air" && +Order! < 10060);
    const text = await printed(page);
    expect(orderNumbers(text)).toEqual(wanted.map(({ Order }) => Order).reverse());
    expect(text).toMatch(/Shipping +Order +Customer +Date +Total/);
    await expect(page.getByRole("dialog")).toBeHidden();

    await button(page, "Export").click();
    await page.getByRole("radio", { name: /^XPS/ }).check();
    await page.getByLabel("Orientation").selectOption("landscape");
    await expectNoViolations(page);
    const xps = await downloadBy(page, button(page, "Download"));
    expect(xps.suggestedFilename()).toBe("Orders.xps");
    expect(await readFile(await xps.path(), "latin1")).toContain(".fpage");
  });

  await test.step("an unsaved tree, with only the rows that are open", async () => {
    await page.goto(`/w/${sales}/_views/_new?kind=tree&sheet=customers`);
    await page.getByRole("treeitem", { name: /^Alder Teapot/ }).press("ArrowRight");
    const text = await printed(page);
    const own = orders.filter(({ Customer }) => Customer === "ALDET").map(({ Order }) => Order);
    expect(orderNumbers(text)).toEqual(own);
    expect(text).toContain("Amber Cup");
  });

  await test.step("a dashboard, narrowed by its selection", async () => {
    await page.goto(`/w/${sales}/_views/sales_dashboard`);
    await cell(page, "Alder Teapot Grocers").click();
    const revenue = orders
      .filter(({ Customer }) => Customer === "ALDET")
      .reduce((sum, { Total }) => sum + Number(Total!.replace(/[$,]/g, "")), 0)
      .toLocaleString("en-GB", { minimumFractionDigits: 2 });
    await expect(panel(page, "Revenue")).toContainText(revenue);
    expect(await printed(page)).toContain(revenue);
  });

  await test.step("a chart, as far as it is zoomed", async () => {
    const chart = { sheet: "orders", type: "column", x: "shipping", series: [{ column: "total" }] };
    await page.goto(await addView(cartable, sales, "chart", chart));
    await expect(marksOf(page, "rect")).toHaveCount(3);
    for (const key of ["Home", "Shift+ArrowRight", "Enter"]) await chartOf(page).press(key);
    await button(page, "Zoom in").click();
    await expect(marksOf(page, "rect")).toHaveCount(2);
    expect((await printed(page)).match(/\b(Air|Road|Sea)\b/g)).toHaveLength(2);
  });

  await test.step("a map's extent, a warning, and a failure with a way on", async () => {
    const towns = [
      "Name,Latitude,Longitude",
      "Lisbon,38.7,-9.1",
      "Warsaw,52.2,21",
      "\u{13000},38.8,-9",
    ];
    const path = await importFile(cartable, csv("towns.csv", towns), { publish: true });
    const layers = [{ sheet: "towns", text: "name", filter: "latitude ne 38.8" }];
    const viewport = { zoom: 7, latitude: 52, longitude: 20 };
    await page.goto(await addView(cartable, path.split("/")[2]!, "map", { layers, viewport }));
    await mapDrawn(page);
    const text = await printed(page);
    expect([text.includes("Warsaw"), text.includes("Lisbon")]).toEqual([true, false]);

    await page.goto(`${path}?show=table`);
    await page.route("**/reports?*", (route) => route.abort(), { times: 1 });
    await button(page, "PDF").click();
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText("could not be reached");
    await downloadBy(page, button(page, "Try again"));
    await expect(page.getByRole("list", { name: "Warnings" })).toContainText("U+13000");
    await button(page, "Done").click();
  });

  await test.step("the same state goes on into the editor, and outlasts a reload", async () => {
    await page.goto(`/w/${sales}/orders?filter=order+eq+10007`);
    await button(page, "Export").click();
    await page.getByRole("radio", { name: /^PDF/ }).check();
    await button(page, "Open in the report editor").click();
    await expect(block(page, /^View/)).toBeVisible();
    await page.reload();
    await expect(pages(page)).toContainText("10007");
    await expect(pages(page)).not.toContainText("10008");
    await expect(button(page, "Save view")).toBeHidden();
  });
});

test("an owner builds, saves and schedules a report, and a visitor reads it on a phone", async ({
  owner: page,
  cartable,
}) => {
  const json = page.getByRole("textbox", { name: "Definition" });

  await test.step("a template, changed by forms and keys", async () => {
    await page.goto(`/w/${sales}/orders`);
    await newView(page, "Report");
    await expect(pages(page)).toContainText("ALDET");
    await button(page, "Templates").click();
    await page.getByRole("radio", { name: /invoice/ }).check();
    await button(page, "Use template").click();
    await page.getByLabel("Period").selectOption("Between dates…");
    await page.getByLabel("From", { exact: true }).fill("2024-01-03");
    await page.getByLabel("To", { exact: true }).fill("2024-01-03");
    await expect(pages(page)).toContainText(
      /Invoice 10001.*Alder Teapot Grocers.*Smoked Pine.*\$440\.00/,
    );

    await block(page, /^Table/).click();
    await (await addBlock(page, "Text")).getByRole("textbox", { name: "Text" }).fill("Sent by ");
    await button(page, "Insert a field in text").click();
    await page.getByRole("menuitem", { name: "Orders: Shipping" }).click();
    await expect(pages(page)).toContainText(/Smoked Pine.*Sent by Sea/);
    await page.getByRole("tree").press("Alt+ArrowUp");
    await page.getByRole("tree").press("Alt+ArrowRight");
    await expect(block(page, /Sent by/)).toHaveAttribute("aria-level", "3");
    await page.keyboard.press("Control+z");
    await expect(block(page, /Sent by/)).toHaveAttribute("aria-level", "2");
    await block(page, "Footer").scrollIntoViewIfNeeded();
    await block(page, /Sent by/).dragTo(block(page, "Footer"));
    await expect(block(page, /Sent by/)).toHaveAttribute("aria-level", "3");
    await block(page, /^Table/).click();
    await expectAccessible(page);
  });

  await test.step("a fault shows at its place, and the JSON keeps what no form knows", async () => {
    await page.getByRole("textbox", { name: "Filter" }).fill("colour eq 1");
    await openTab(page, "Page");
    await button(page, "Show the place").click();
    await expect(page.getByRole("region", { name: "Table settings" })).toContainText("colour");
    await button(page, "Undo").click();

    await openTab(page, "JSON");
    const definition = JSON.parse(await json.inputValue());
    definition.sections[0].stamp = { text: "Copy", style: { strike: "yes" } };
    await json.fill(JSON.stringify(definition));
    await expect(json).toHaveAccessibleDescription(/sections\.0\.stamp\.style\.strike/);
    await json.fill(JSON.stringify(definition).replace('"yes"', "true"));
    await openTab(page, "Page");
    await page.getByRole("group", { name: "Stamp" }).getByLabel("Size (pt)").fill("20");
    await page.getByRole("checkbox", { name: "Watermark" }).check();
    await expectNoViolations(page);

    await button(page, "Definition").click();
    const file = await downloadBy(
      page,
      page.getByRole("menuitem", { name: "Download definition" }),
    );
    const buffer = await readFile(await file.path());
    expect(JSON.parse(String(buffer)).sections[0].stamp.style).toEqual({ strike: true, size: 20 });

    await page.getByRole("checkbox", { name: "Watermark" }).uncheck();
    await button(page, "Definition").click();
    const choosing = page.waitForEvent("filechooser");
    await page.getByRole("menuitem", { name: /^Load/ }).click();
    await (await choosing).setFiles({ name: "a.json", mimeType: "application/json", buffer });
    await expect(page.getByRole("checkbox", { name: "Watermark" })).toBeChecked();
  });

  await test.step("saved, it renders to a file on a schedule", async () => {
    await saveView(page, "Bills");
    await button(page, "Schedule").click();
    await page.getByLabel("Repeat").selectOption("Every week");
    await page.getByLabel("File name").fill("Weekly invoices");
    await button(page, "Save and run now").click();
    await expect(page.getByRole("link", { name: "Weekly invoices.pdf" })).toBeVisible();
    await expectNoViolations(page);
    const schedule = await callApi(cartable, "GET", `/workbooks/${sales}/views/bills/schedule`);
    expect(schedule).toMatchObject({ cron: "0 6 * * 1", timeZone: "America/Los_Angeles" });
  });

  await test.step("a visitor chooses its period and downloads it", async () => {
    await page.evaluate(() => localStorage.clear());
    await page.setViewportSize({ width: 390, height: 800 });
    await page.goto(`/w/${sales}/_views/bills?param.period=2024-02`);
    await expect(pages(page)).toContainText(`Invoice ${ordersOf("2024-02")[0]}`);
    await expect(button(page, "Schedule")).toBeHidden();
    await expectNoViolations(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    const file = await downloadBy(page, button(page, "Download PDF"));
    expect(file.suggestedFilename()).toBe("Bills.pdf");
    expect(invoiceNumbers(await textOf(file))).toEqual(ordersOf("2024-02"));

    await page.goto(`/embed.html?workbook=${sales}&view=bills`);
    await expect(pages(page)).toContainText("Thank you for your order");
  });
});

test("a schedule keeps to its report's time zone, and not to the browser's", async ({
  owner: page,
  cartable,
}) => {
  const definition = { timeZone: "Asia/Tokyo", sections: [{ content: [{ kind: "rule" }] }] };
  const path = await addView(cartable, sales, "report", definition);
  await page.goto(path);
  await button(page, "Schedule").click();
  await expect(page.getByLabel("Time zone")).toHaveValue("Asia/Tokyo");

  await page.getByLabel("Repeat").selectOption("At no set time");
  await page.getByRole("checkbox", { name: "After each refresh" }).check();
  await button(page, "Save").click();
  await expect(page.getByText("Saved the schedule.")).toBeVisible();
  const view = `/workbooks/${sales}/views/${path.split("/").at(-1)}`;
  const schedule = await callApi(cartable, "GET", `${view}/schedule`);
  expect(schedule.afterRefresh).toBe(true);
  expect(schedule).not.toHaveProperty("timeZone");
});

test("the organisation chart shows everyone, and a thumbnail turns to its index", async ({
  owner: page,
  cartable,
}) => {
  await page.goto(`/w/${await addSample(cartable, "organisation")}/departments`);
  await newView(page, "Report");
  await button(page, "Templates").click();
  await page.getByRole("radio", { name: /^Organisation chart/ }).check();
  await button(page, "Use template").click();
  await expect(pages(page)).toContainText("Organisation chart");

  const text = await textOf(await downloadBy(page, button(page, "Download PDF")));
  const names = sampleRows("organisation", "Employees.csv").map(({ Name }) => Name!);
  expect(names.filter((name) => text.split(name).length < 3)).toEqual([]);

  await page.getByRole("navigation", { name: "Thumbnails" }).getByRole("button").last().click();
  await expect(pages(page).getByRole("group").last()).toBeInViewport();
  await expect(pages(page).getByRole("group").last()).toContainText("Index");
});

test("every block that the editor offers can be printed, and a password locks the file", async ({
  owner: page,
  cartable,
}) => {
  await addView(cartable, sales, "report", { sections: [{ content: [{ kind: "rule" }] }] });
  const content = [{ kind: "heading", text: "All blocks" }];
  await page.goto(await addView(cartable, sales, "report", { sections: [{ content }] }));
  await button(page, "Edit").click();
  await button(page, "Add").click();
  const names = await page.getByRole("dialog").getByRole("button").allInnerTexts();
  await page.keyboard.press("Escape");
  expect(names.length).toBeGreaterThan(25);
  for (const name of names.filter((one) => one !== "Section")) {
    await block(page, /All blocks/).click();
    await expect(await addBlock(page, name)).toBeVisible();
  }

  await openTab(page, "Document");
  await page.getByText("Password and permissions").click();
  await page.getByLabel("Password to open").fill("sésame");
  const file = await downloadBy(page, button(page, "Download PDF"));
  await expect(textOf(file)).rejects.toThrow("No password given");
  expect(await textOf(file, "sésame")).toMatch(/All blocks[^]*Second item/);
  expect(page.url()).not.toContain("same");

  await button(page, "View actions").click();
  await page.getByRole("menuitem", { name: "Save a copy" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("Locked");
  await button(page, "Save").click();
  await page.waitForURL(/_views\/locked$/);
  expect((await callApi(cartable, "GET", `/workbooks/${sales}/views/locked`)).private).toBe(true);
});
