import type { Page } from "@playwright/test";
import {
  dialog,
  expectAccessibleAtRest,
  makeShop,
  openForEditing,
  paste,
} from "./support/editing.ts";
import { expect, test } from "./support/fixtures.ts";
import { press } from "./support/grid.ts";
import { button, cell } from "./support/sheet.ts";

const grid = (page: Page) => page.getByRole("grid").first();
const editor = (page: Page, name: string) =>
  grid(page).getByLabel(name, { exact: true }).and(page.locator("input, textarea"));

test("cells are edited by keyboard, each with the editor of its type", async ({
  owner: page,
  cartable,
}) => {
  const { path, call, items } = await makeShop(cartable);

  await openForEditing(page, `${path}/items`);
  const first = async () => (await items())[0];

  await test.step("typing replaces, F2 amends, and Escape cancels", async () => {
    await cell(page, "bolt").click();
    await page.keyboard.type("screw");
    await press(page, "Enter", "ArrowUp", "F2", "s", "Enter", "ArrowUp", "x", "Escape");
    await expect(cell(page, "screws")).toBeFocused();
    await expect.poll(first).toMatchObject({ name: "screws" });
  });

  await test.step("a number shows how it is read, and a fault shows at the field", async () => {
    await press(page, "ArrowRight");
    await page.keyboard.type("1,5");
    await press(page, "Enter");
    await expect(editor(page, "Price")).toHaveAccessibleDescription(/not a number.*1234\.5/);
    await expectAccessibleAtRest(page);
    await editor(page, "Price").fill("-1");
    await press(page, "Enter");
    await expect(editor(page, "Price")).toHaveAccessibleDescription("It must be at least 0.");
    await editor(page, "Price").fill("1,234");
    await expect(editor(page, "Price")).toHaveAccessibleDescription("Read as 1234");
    await press(page, "Tab");
  });

  await test.step("choices and linked rows are searched in a list", async () => {
    await press(page, "Enter");
    await expect(page.getByRole("option", { name: "Medium", selected: true })).toBeVisible();
    await press(page, "ArrowDown", "Tab", "Enter");
    await expect(editor(page, "Maker")).toHaveValue("Alder");
    await expect(page.getByRole("option", { name: "Birch 502" })).toBeVisible();
    await expectAccessibleAtRest(page);
    await page.keyboard.type("yew");
    await page.getByRole("option", { name: "Yew Works 573" }).click();
  });

  await test.step("dates, yes or no, and several lines", async () => {
    await press(page, "ArrowRight");
    await page.keyboard.type("3/4/2025");
    await expect(editor(page, "Due")).toHaveAccessibleDescription("Read as 03 Apr 2025");
    await press(page, "Tab", "Space", "ArrowRight", "a", "Alt+Enter", "b", "Enter");
    await expect.poll(first).toMatchObject({
      price: 1234,
      size: "Large",
      maker: 573,
      due: "2025-04-03",
      sold: false,
      note: "a\nb",
    });
  });

  await test.step("undo and redo go step by step, and spare another editor's change", async () => {
    await call("PATCH /sheets/items/rows/1", { price: 7 });
    await press(page, "Control+z", "Control+z");
    await expect.poll(first).toMatchObject({ price: 7, sold: true, note: null });
    await button(page, "Redo").click();
    await expect.poll(first).toMatchObject({ price: 7, sold: false, note: null });

    await call("PATCH /sheets/items/rows/1", { sold: null });
    await button(page, "Undo").click();
    await expect(dialog(page, "Nothing was undone")).toContainText("has changed since");
    expect(await first()).toMatchObject({ sold: null });
  });
});

test("rows are added, edited in a form, and deleted", async ({ owner: page, cartable }) => {
  const { path, items } = await makeShop(cartable);

  await openForEditing(page, `${path}/items`);

  await test.step("the add-row line has the defaults, and asks for what is required", async () => {
    await cell(page, "1.5").click();
    await press(page, "ArrowUp", "9", "Enter");
    await expect(page.getByText("Not added. Name: A value is needed.").first()).toBeAttached();
    await page.keyboard.type("cog");
    await press(page, "Tab", "Tab", "Tab", "a", "l", "d", "Tab");
    await page.keyboard.type("2025-01-02");
    await press(page, "Enter");
    await expect
      .poll(async () => (await items())[3])
      .toMatchObject({ name: "cog", price: 9, size: "Medium", maker: 501, due: "2025-01-02" });
    await button(page, "Show new row").click();
    await expect(cell(page, "cog")).toBeFocused();
  });

  await test.step("the form shows the server's refusal at its field, and the row's history", async () => {
    await cell(page, "nut").dblclick();
    const form = dialog(page, /^Edit “/);
    await expect(form.getByLabel("Name")).toBeFocused();
    await form.getByLabel("Name").fill("pin");
    await form.getByRole("combobox", { name: "Maker" }).fill("502");
    await form.getByLabel("Sold").check();
    await button(form, "Save").click();
    await expect(form.getByLabel("Name")).toHaveAccessibleDescription(/takes each value once/);
    await expectAccessibleAtRest(page);
    await form.getByLabel("Name").fill("washer");
    await press(page, "Enter");
    await expect(cell(page, "washer")).toBeFocused();
    expect((await items())[1]).toMatchObject({ name: "washer", maker: 502, sold: true });

    await press(page, "Shift+Enter");
    await form.getByText("History").click();
    await expect(form.getByRole("listitem").first()).toContainText("Name nut → washer");
    await button(form, "Cancel").click();
  });

  await test.step("Delete empties a range of cells, and asks before it deletes a row", async () => {
    await cell(page, "2.5").click();
    await press(page, "Shift+ArrowDown", "Delete");
    await expect
      .poll(async () => (await items()).map(({ price }) => price))
      .toEqual([1.5, null, null, 9]);
    await cell(page, "cog").click();
    await press(page, "Delete");
    await button(dialog(page, "Delete this row?"), "Delete").click();
    await expect(cell(page, "cog")).toBeHidden();
    await press(page, "Control+z");
    await expect(cell(page, "cog")).toBeVisible();
  });

  await test.step("a parent's children go only after a second yes", async () => {
    await openForEditing(page, `${path}/makers`);
    await cell(page, "Birch").click();
    await press(page, "Delete");
    const question = dialog(page, "Delete this row?");
    await button(question, "Delete").click();
    await expect(question).toContainText("2 rows of “Items”");
    expect(await items()).toHaveLength(4);
    await button(question, "Delete with linked rows").click();
    await expect.poll(async () => (await items()).map(({ name }) => name)).toEqual(["bolt", "cog"]);
  });
});

test("a paste lands whole or not at all", async ({ owner: page, cartable }) => {
  const { path, items } = await makeShop(cartable);
  await openForEditing(page, `${path}/items`);
  const before = await items();

  await cell(page, "pin").click();
  await paste(page, "peg\t4\r\nrod\tdear\r\n");
  const refusal = dialog(page, "Nothing was pasted");
  await expect(refusal).toContainText('Line 2, Price: "dear" is not a number.');
  await button(refusal, "OK").click();
  expect(await items()).toEqual(before);

  await paste(page, 'peg\t4\r\n"long\nrod"\t1,000.5\r\n');
  await expect
    .poll(async () => (await items()).slice(2))
    .toMatchObject([
      { name: "peg", price: 4 },
      { name: "long\nrod", price: 1000.5, size: "Medium" },
    ]);

  await cell(page, "1.5").click();
  await press(page, "Shift+ArrowDown");
  await paste(page, "8\r\n");
  await expect(cell(page, "8")).toHaveCount(2);
  await press(page, "Control+z", "Control+z");
  await expect.poll(async () => (await items()).map(({ price }) => price)).toEqual([1.5, 2.5, 3.5]);
});

test("nothing typed is lost to other editors or to the network", async ({
  owner: page,
  cartable,
}) => {
  const { path, call, items } = await makeShop(cartable);
  await openForEditing(page, `${path}/items`);
  const prices = async () => (await items()).map(({ price }) => price);

  await test.step("an open editor survives their edit, and the conflict shows both values", async () => {
    await cell(page, "1.5").click();
    await page.keyboard.type("11");
    await call("PATCH /sheets/items/rows/1", { name: "their bolt", price: 22 });
    await expect(cell(page, "their bolt")).toBeVisible();
    await expect(editor(page, "Price")).toBeFocused();
    await press(page, "1", "Enter");

    const conflict = dialog(page, "Someone else changed “their bolt”");
    await expect(conflict.getByRole("radio", { name: "Theirs 22" })).toBeVisible();
    await expectAccessibleAtRest(page);
    await conflict.getByRole("radio", { name: "Yours 111" }).check();
    await button(conflict, "Keep chosen").click();
    await expect.poll(prices).toEqual([111, 2.5, 3.5]);
  });

  await test.step("quick edits of one cell wait their turn, and do not clash", async () => {
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    await page.route("**/changes", (route) => released.then(() => route.continue()), { times: 1 });
    await cell(page, "2.5").click();
    await press(page, "4", "Control+Enter", "5", "Control+Enter", "6", "Control+Enter");
    await expect(cell(page, "6")).toBeVisible();
    release();
    await expect.poll(prices).toEqual([111, 6, 3.5]);
  });

  await test.step("a save whose answer is lost stays on show, and its retry lands once", async () => {
    await page.route("**/changes", (route) => route.fetch().then(() => route.abort()), {
      times: 1,
    });
    await cell(page, "3.5").click();
    await press(page, "7", "Enter");
    await expect(button(page, "1 cell not saved")).toBeVisible();
    const { version } = await call("GET");
    await button(page, "Try again").click();
    await expect(button(page, "1 cell not saved")).toBeHidden();
    await expect(page.getByRole("group", { name: "Editing" })).toHaveAttribute(
      "aria-busy",
      "false",
    );
    expect(await call("GET")).toMatchObject({ version });
    expect(await prices()).toEqual([111, 6, 7]);
  });

  await test.step("a delete asks again where someone else has just changed the row", async () => {
    await cell(page, "pin").click();
    await press(page, "Delete");
    const question = dialog(page, "Delete this row?");
    await expect(question).toBeVisible();
    await call("PATCH /sheets/items/rows/3", { note: "keep" });
    await button(question, "Delete").click();
    await expect(question).toContainText("Someone else has just changed “pin”");
    expect(await items()).toHaveLength(3);
    await button(question, "Delete anyway").click();
    await expect(cell(page, "pin")).toBeHidden();
  });

  await test.step("a half-filled line, cell or form outlasts a visit to another sheet", async () => {
    const leaveAndReturn = async () => {
      await page.goBack();
      await expect(cell(page, "Birch")).toBeVisible();
      await page.goForward();
    };
    await page.getByRole("link", { name: "Makers" }).click();
    await expect(cell(page, "Birch")).toBeVisible();
    await page.getByRole("link", { name: "Items" }).click();
    await page.locator("[data-area=new] > [data-column=price]").click();
    await press(page, "8", "Tab");
    await cell(page, "111").click();
    await press(page, "4", "2");
    await leaveAndReturn();
    await expect(cell(page, "8")).toBeVisible();
    await expect(button(page, "1 cell not saved")).toBeVisible();
    expect(await prices()).toEqual([111, 6]);

    await cell(page, "42").dblclick();
    const form = dialog(page, /^Edit “/);
    await form.getByLabel("Note").fill("half");
    await leaveAndReturn();
    await button(form, "Save").click();
    await expect.poll(async () => (await items())[0]).toMatchObject({ price: 42, note: "half" });
  });

  await test.step("a range shows its sum, and fills down", async () => {
    await expect(button(page, "1 cell not saved")).toBeHidden();
    await cell(page, "42").click();
    await press(page, "Shift+ArrowDown");
    await expect(page.getByText("Sum 48")).toBeVisible();
    await press(page, "Control+d");
    await expect.poll(prices).toEqual([42, 42]);
  });

  await test.step("a pinned row and its copy share an edit", async () => {
    await cell(page, "nut").hover();
    await page.getByRole("button", { name: /^Pin/ }).first().click();
    await expect(cell(page, "nut")).toHaveCount(2);
    await cell(page, "nut").first().click();
    await page.keyboard.type("cap");
    await press(page, "Enter");
    await expect(cell(page, "cap")).toHaveCount(2);
    await expect.poll(async () => (await items())[1]).toMatchObject({ name: "cap" });
  });
});

test.describe("on a phone in Germany", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 780 }, locale: "de-DE" });

  test("a second tap edits a cell, and a comma is the decimal mark", async ({
    owner: page,
    cartable,
  }) => {
    const { path, items } = await makeShop(cartable);
    await openForEditing(page, `${path}/items`);
    await cell(page, "1,5").tap();
    await cell(page, "1,5").tap();
    await editor(page, "Price").fill("1,234");
    await cell(page, "pin").tap();
    await expect.poll(async () => (await items())[0]).toMatchObject({ price: 1.234 });
  });
});
