import type { Locator } from "@playwright/test";
import { marked, markedUpWorkbook, PLACE, texts } from "../support/marked-up-workbook.ts";
import { callApi } from "./support/api.ts";
import { dialog } from "./support/editing.ts";
import { expect } from "./support/fixtures.ts";
import { MapProbe } from "./support/map.ts";
import { downloadBy, textOf } from "./support/reports.ts";
import { bodyRows, button, firstCell, rowCard } from "./support/sheet.ts";
import { chooseTool } from "./support/tools.ts";
import { test } from "./support/with-provider.ts";

const [siteName, memberName] = [marked("site").slice(0, 40), marked("member")];

test("whatever users have worded is shown as text, on every page", async ({
  owner: page,
  cartable,
  provider,
}) => {
  test.slow();
  const call = (method, path, body?) => callApi(cartable, method, path, body);
  const { id, path, sheet, views } = await markedUpWorkbook(call);
  const { name: usualName } = await call("GET", "/site");
  await call("PATCH", "/site", { name: siteName });

  const body = page.locator("body");
  async function expectShown(scope: Locator, ...wanted: string[]) {
    for (const text of wanted) await expect.soft(scope).toContainText(text);
    await expect(page.locator("loose")).toHaveCount(0);
  }
  const open = (address: string) => page.goto(`/w/${id}/${address}`);

  await test.step("an invitation, and the list of workbooks", async () => {
    const { link } = await call("POST", `${path}/invitations`, { role: "viewer" });
    const visitor = await (await page.context().browser()!.newContext()).newPage();
    provider.claims = { sub: "marked", name: memberName };
    await visitor.goto(link);
    await expectShown(visitor.locator("body"), texts.workbook);
    await visitor.getByRole("button", { name: /^Continue with/ }).click();
    await visitor.getByRole("button", { name: `Accept as ${memberName}` }).click();
    await expect(visitor).toHaveURL(new RegExp(`/w/${id}`));
    await visitor.context().close();

    await page.reload();
    await expectShown(body, siteName, texts.workbook, texts.description, texts.publisher);
  });

  await test.step("the grid, a row's card, the history and the import report", async () => {
    await open(sheet);
    await expectShown(body, texts.sheet, texts.column, texts.cell, texts.licence, marked("map"));
    expect(await page.title()).toContain(texts.sheet);
    await firstCell(page).click();
    await expectShown(rowCard(page), texts.cell);

    await button(page, "History").click();
    await expectShown(dialog(page, "History"), "\"'><loose>&amp;");
    await page.keyboard.press("Escape");
    await chooseTool(page, "Last import");
    await expectShown(body, texts.file);
  });

  await test.step("a group, whose rows are found by a filter made from its cell", async () => {
    await open(`_views/${views.grid}`);
    await button(page, "Open the groups in view").click();
    await expect(bodyRows(page).getByRole("gridcell", { name: "50.5" })).toHaveCount(1);
    await expect(bodyRows(page).getByRole("gridcell", { name: "54" })).toHaveCount(1);
    await expectShown(body, texts.cell);
  });

  await test.step("cells and names", async () => {
    await open(`${sheet}/cells`);
    await expectShown(page.getByRole("grid"), texts.cell);
    await button(page, "Names").click();
    await expectShown(dialog(page, "Names"), texts.comment);
  });

  await test.step("a tree, a chart, and a map with its legend and tooltip", async () => {
    await open(`_views/${views.tree}`);
    await expectShown(page.getByRole("tree"), texts.cell, texts.lines);
    await open(`_views/${views.chart}`);
    await expectShown(body, texts.title, texts.cell);

    await open(`_views/${views.map}`);
    const map = new MapProbe(page, { zoom: 4, ...PLACE });
    await expectShown(body, texts.title, texts.cell);
    await map.drawn();
    await map.hover(PLACE);
    await expectShown(map.tooltip.locator("i"), texts.cell);
  });

  await test.step("a dashboard", async () => {
    await open(`_views/${views.dashboard}`);
    await expectShown(page.getByRole("treegrid"), texts.cell);
    await page.getByRole("treeitem", { name: texts.cell }).click();
    await expectShown(body, texts.title, texts.cell);
  });

  await test.step("a report, its PDF and its editor", async () => {
    await open(`_views/${views.report}`);
    const printed = await textOf(await downloadBy(page, button(page, "Download PDF")));
    for (const text of [texts.report, texts.cell]) expect(printed).toContain(text);
    await button(page, "Edit").click();
    await expectShown(page.getByRole("tree", { name: "Blocks" }), "=report\"'><loose>&amp;");
  });

  await test.step("sharing, the API page and an embedded view", async () => {
    await open("_sharing");
    await expectShown(body, texts.key, texts.note, memberName);
    await open("_api");
    await expectShown(page.getByRole("main"), texts.sheet);
    await page.goto(`/embed.html?workbook=${id}&view=${views.dashboard}`);
    await expect(page.getByRole("treeitem", { name: texts.cell })).toBeVisible();
    await expectShown(body);
  });
  await call("PATCH", "/site", { name: usualName });
});
