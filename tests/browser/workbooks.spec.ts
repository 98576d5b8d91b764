import type { Page } from "@playwright/test";
import { importFile } from "./support/api.ts";
import { csv } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, firstCell } from "./support/sheet.ts";

const tools = csv("tools.csv", ["Tool,Count", "Saw,2", "Drill,1"]);

async function choose(page: Page, command: string) {
  await button(page, "More actions").click();
  await page.getByRole("menuitem", { name: command }).click();
}

test("a workbook and its sheet can be renamed and described", async ({ owner, cartable }) => {
  await owner.goto(await importFile(cartable, tools));
  await choose(owner, "Rename workbook");
  await owner.getByLabel("Name", { exact: true }).fill("Workshop");
  await owner.getByLabel("Description").fill("Counted in spring.");
  await button(owner, "Save").click();
  await expect(button(owner, "More actions")).toBeFocused();

  await choose(owner, "Rename sheet");
  await expect(owner.getByLabel("Name", { exact: true })).toBeFocused();
  await owner.keyboard.type("Hand tools");
  await owner.keyboard.press("Enter");
  await expect(owner).toHaveTitle("Hand tools · Workshop · Cartable");

  await owner.getByRole("link", { name: "Cartable" }).click();
  const entry = owner.getByRole("listitem").filter({ hasText: "Workshop" });
  await expect(entry).toContainText("Counted in spring.");
  await expect(entry).toContainText("Private");
});

test("deleting a sheet or a workbook asks first", async ({ owner, cartable }) => {
  const path = await importFile(cartable, tools);
  await owner.goto(path);
  await choose(owner, "Delete sheet");
  await button(owner, "Cancel").click();
  await owner.reload();
  await expect(firstCell(owner)).toHaveText("Saw");

  await choose(owner, "Delete sheet");
  await button(owner, "Delete").click();
  await expect(owner.getByRole("heading", { name: "No sheets yet" })).toBeVisible();

  await choose(owner, "Delete workbook");
  await button(owner, "Delete").click();
  await expect(owner).toHaveURL("/");
  await owner.goto(path);
  await expect(owner.getByRole("heading", { name: "Not found" })).toBeVisible();
});

test("a workbook's address opens its first sheet", async ({ page, stations }) => {
  await page.goto(stations.replace(/\/[^/]+$/, ""));
  await expect(page).toHaveURL(stations);
});

test("an unknown address leads back to the workbooks", async ({ page }) => {
  await page.goto("/no/such/page");
  await page.getByRole("link", { name: "All workbooks" }).click();
  await expect(page).toHaveTitle("Workbooks · Cartable");
});

test("the site calls the API that its page names", async ({ page, stations, cartable }) => {
  await page.route(cartable.url + stations, async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace('content="/api"', 'content="/elsewhere/api"');
    await route.fulfill({ response, body });
  });
  await page.route("**/elsewhere/api/**", (route) => route.abort());
  const asked = page.waitForRequest("**/elsewhere/api/workbooks/*");
  await page.goto(stations);
  await asked;
  await expect(page.getByRole("heading", { name: "This page did not load" })).toBeVisible();
});

test("the policy blocks a script that is not the site's own", async ({ page, pageFaults }) => {
  await page.goto("/");
  await page.evaluate(() => {
    const script = document.createElement("script");
    script.textContent = "document.body.dataset.injected = 'yes'";
    document.head.append(script);
  });
  await expect.poll(() => pageFaults.pop()).toMatch(/Content Security Policy/);
  await expect(page.locator("body")).not.toHaveAttribute("data-injected");
});
