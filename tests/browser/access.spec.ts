import { importFile } from "./support/api.ts";
import { csv } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, firstCell } from "./support/sheet.ts";

const salaries = csv("salaries.csv", ["Post,Salary", "Clerk,100", "Cook,200"]);

test("the sign-in link leaves its key neither in the address nor behind Back", async ({
  owner,
}) => {
  await expect(owner).toHaveURL("/");
  await owner.reload();
  await expect(button(owner, "Sign out")).toBeVisible();
  await owner.goBack();
  await expect(owner).toHaveURL("about:blank");
});

test("a link with a wrong key says so", async ({ page }) => {
  await page.goto("/signin#key=wrong");
  await expect(page.getByText("That key was not accepted.")).toBeVisible();
  await expect(page).toHaveURL("/signin");
});

test("a private sheet opens once a key is pasted, and closes on signing out", async ({
  page,
  cartable,
}) => {
  await page.goto(await importFile(cartable, salaries));
  await button(page.getByRole("main"), "Sign in").click();

  const key = page.getByLabel("Key");
  await key.fill("wrong");
  await key.press("Enter");
  await expect(page.getByRole("alert")).toContainText("That key was not accepted.");
  await key.fill(cartable.adminKey);
  await key.press("Enter");
  await expect(firstCell(page)).toHaveText("Clerk");

  await button(page, "Sign out").click();
  await expect(page.getByRole("heading", { name: "Not found" })).toBeVisible();
  await expect(page.getByRole("grid")).toHaveCount(0);
});

test("a stale key asks for a new one, and published rows still show", async ({
  page,
  stations,
}) => {
  await page.addInitScript(() => localStorage.setItem("cartable.token", "stale"));
  await page.goto(stations);
  await expect(page.getByRole("dialog")).toContainText("Your key is no longer accepted");
  await page.keyboard.press("Escape");
  await expect(firstCell(page)).toHaveText("Station 1");
});

test("unpublishing hides a workbook from visitors", async ({ owner, cartable }) => {
  await owner.goto(await importFile(cartable, salaries, { publish: true }));
  await owner.getByRole("switch", { checked: true }).click();
  await expect(owner.getByRole("switch")).not.toBeChecked();
  await button(owner, "Sign out").click();
  await expect(owner.getByRole("heading", { name: "Not found" })).toBeVisible();
});
