import { callApi, importFile } from "./support/api.ts";
import { dialog, openForEditing, typeOver } from "./support/editing.ts";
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

test("a key edits only its own workbook, and an edit outlasts its revoking", async ({
  page,
  cartable,
  stations,
}) => {
  const path = await importFile(cartable, salaries);
  const [own, other] = [path, stations].map((each) => each.split("/")[2]!);
  const scope = { name: "Clerk's key", role: "editor", workbook: own };
  const { id, key } = await callApi(cartable, "POST", "/keys", scope);
  await page.goto(`/signin#key=${key}`);
  await expect(page.getByRole("banner")).toContainText("Clerk's key");
  await expect(button(page, "Choose a file")).toHaveCount(0);

  await page.goto(stations);
  await expect(firstCell(page)).toHaveText("Station 1");
  await expect(page.getByRole("button", { name: /Add file|History|Save view/ })).toHaveCount(0);

  await page.goto("/");
  await page.addScriptTag({ url: "/embed.js", type: "module" });
  const grids = [other, own].map((id) => `<cartable-grid workbook="${id}" token="${key}">`);
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML("beforeend", html),
    grids.map((tag) => `${tag}</cartable-grid>`).join(""),
  );
  await expect(page.getByRole("grid")).toHaveCount(2);
  const tools = (index: number) =>
    page.locator("cartable-grid").nth(index).getByRole("group", { name: "Editing" });
  await expect(tools(1)).toBeVisible();
  await expect(tools(0)).toHaveCount(0);

  await openForEditing(page, path);
  await typeOver(page, "Clerk", "Chief");
  // As the edit is sent, so that no check for news finds the key gone first.
  let revoked: Promise<unknown> | undefined;
  await page.route(/\/changes/, async (route) => {
    await (revoked ??= callApi(cartable, "DELETE", `/keys/${id}`));
    await route.continue();
  });
  await page.keyboard.press("Enter");
  await dialog(page, "Sign in again").getByLabel("Key").fill(cartable.adminKey);
  await page.keyboard.press("Enter");
  await expect
    .poll(() => callApi(cartable, "GET", `/workbooks/${own}/sheets/salaries/rows/1`))
    .toMatchObject({ post: "Chief" });
});
