import { startProxiedCartable, type ProxiedCartable } from "../support/proxied-cartable.ts";
import { isRead } from "../support/storage-proxy/faults.ts";
import { callApi, importFile } from "./support/api.ts";
import { typeOver } from "./support/editing.ts";
import { csv, dropFile, stationsFile } from "./support/files.ts";
import { expect, signIn, test } from "./support/fixtures.ts";
import { button, cell, firstCell } from "./support/sheet.ts";

let cartable: ProxiedCartable;
test.beforeAll(async () => (cartable = await startProxiedCartable({ isQuiet: true })));
test.afterAll(() => cartable.stop());

test("the site waits out an outage of storage, and carries on with no reload", async ({
  context,
}) => {
  const { proxy, url } = cartable;
  const page = await context.newPage();
  const sheet = await importFile(cartable, stationsFile);
  const workbook = `/workbooks/${sheet.split("/")[2]}`;
  await signIn(page, cartable);
  const notice = page.getByText("Waiting for the site’s storage.");

  async function duringOutage(act: () => Promise<unknown>, plan: typeof proxy.plan = () => "drop") {
    proxy.plan = plan;
    await act();
    await expect(notice).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
    proxy.plan = undefined;
    await expect(notice).toBeHidden();
  }

  await test.step("a page that is loading", async () => {
    await duringOutage(() => page.goto(url + sheet));
    await expect(firstCell(page)).toHaveText("Station 1");
    await expect(page.getByRole("group", { name: "Editing" })).toBeVisible();
  });

  let loads = 0;
  page.on("load", () => loads++);

  await test.step("a grid", async () => {
    await duringOutage(() => button(page, "Last page").click());
    await expect(firstCell(page)).toHaveText("Station 101");
  });

  await test.step("an edit that lands as storage goes, and is made once", async () => {
    let isDown = false;
    await typeOver(page, "Station 101", "Harbour");
    await duringOutage(
      () => page.keyboard.press("Enter"),
      (request) => {
        if (isDown) return "drop";
        isDown = request.body.includes("Harbour");
        return isDown ? "lose-reply" : undefined;
      },
    );
    await expect(cell(page, "Harbour")).toBeVisible();
    expect(await callApi(cartable, "GET", workbook)).toMatchObject({ version: 2 });
  });

  await test.step("an upload, from its first chunk on", async () => {
    await page.getByRole("banner").getByRole("link").first().click();
    await expect(button(page, "Choose a file")).toBeVisible();
    let isDown = false;
    await duringOutage(
      () => dropFile(page, csv("fruit.csv", ["Name", "Apple"])),
      (request) => {
        isDown ||= request.service === "Blob" && !isRead(request);
        return isDown ? "drop" : undefined;
      },
    );
    await expect(firstCell(page)).toHaveText("Apple");
  });
  expect(loads).toBe(0);
});
