import type { Page } from "@playwright/test";
import { addView, callApi, importFile, upload } from "./support/api.ts";
import { dialog, expectAccessibleAtRest, typeOver } from "./support/editing.ts";
import { csv } from "./support/files.ts";
import { expect } from "./support/fixtures.ts";
import { button, firstCell, heading } from "./support/sheet.ts";
import { test } from "./support/with-provider.ts";

const HOUR = 3_600_000;
const staff = csv("staff.csv", ["Post,Salary", "Clerk,100", "Cook,200"]);
const ada = { sub: "ada", name: "Ada Example", email: "ada@example.org" };

const workbookOf = (path: string) => path.split("/")[2]!;
const providerButton = (page: Page) => page.getByRole("button", { name: /^Continue with/ });
const section = (page: Page, name: string) => page.getByRole("region", { name, exact: true });

async function signInByProvider(page: Page) {
  await button(page.getByRole("banner"), "Sign in").click();
  await providerButton(page).click();
}

test("an invited person signs in, edits past the token's end, and is named in history", async ({
  page,
  cartable,
  provider,
  pageFaults,
}) => {
  const path = await importFile(cartable, staff);
  const api = `/workbooks/${workbookOf(path)}`;
  const posts = async () =>
    (await callApi(cartable, "GET", `${api}/sheets/staff/rows`)).rows.map((row: any) => row.post);
  const { link } = await callApi(cartable, "POST", `${api}/invitations`, { role: "editor" });
  const asked: URL[] = [];
  page.context().on("request", (request) => asked.push(new URL(request.url())));
  provider.claims = ada;

  await page.goto(link);
  await expect(page.getByText("You are invited as editor by admin.")).toBeVisible();
  await expectAccessibleAtRest(page);
  await providerButton(page).click();
  await button(page, "Accept as Ada Example").click();
  await expect(page).toHaveURL(path);
  const request = asked.find(({ pathname }) => pathname === "/authorize")!.searchParams;
  expect(request.get("code_challenge_method")).toBe("S256");
  expect(request.get("nonce")).toMatch(/.{20}/);

  await expect(page.getByRole("group", { name: "Editing" })).toBeVisible();
  await expect(page.getByRole("switch")).toHaveCount(0);
  await expect(page.getByRole("link", { name: "Sharing" })).toHaveCount(0);

  await test.step("a token is renewed without a word", async () => {
    provider.claims = { ...ada, jti: "renewed" };
    const token = () => page.evaluate(() => localStorage.getItem("cartable.token"));
    const first = await token();
    await page.clock.setSystemTime(Date.now() + 2 * HOUR);
    await typeOver(page, "Clerk", "Chief");
    await page.keyboard.press("Enter");
    await expect.poll(posts).toEqual(["Chief", "Cook"]);
    expect(await token()).not.toBe(first);
  });

  await test.step("where the provider will not renew it, the edit waits for a sign-in", async () => {
    await typeOver(page, "Cook", "Chef");
    provider.service.once("beforeResponse", (response) => {
      Object.assign(response, { statusCode: 400, body: { error: "invalid_grant" } });
    });
    // In one step, so that no check for news comes between the two.
    await page.evaluate((hours) => {
      const now = Date.now;
      Date.now = () => now() + hours;
      const enter = new KeyboardEvent("keydown", { key: "Enter", bubbles: true });
      document.activeElement!.dispatchEvent(enter);
    }, 2 * HOUR);
    await expect(dialog(page, "Sign in again")).toContainText("Your sign-in has expired.");
    expect(pageFaults.splice(0)).toEqual([expect.stringContaining("status of 400")]);
    expect(await posts()).toEqual(["Chief", "Cook"]);

    await providerButton(page).click();
    await expect.poll(posts).toEqual(["Chief", "Chef"]);
    await expect(page.getByRole("dialog")).toHaveCount(0);
  });

  await test.step("as a viewer, she reads the history and changes nothing", async () => {
    const { members } = await callApi(cartable, "GET", `${api}/members`);
    await callApi(cartable, "PATCH", `${api}/members/${members[0].id}`, { role: "viewer" });
    await page.reload();
    await button(page, "History").click();
    await expect(dialog(page, "History").getByText(/· Ada Example ·/)).toHaveCount(2);
    await expect(page.getByRole("button", { name: /^(Undo|Restore|Add file)/ })).toHaveCount(0);
    await page.keyboard.press("Escape");
    await expect(page.getByRole("group", { name: "Editing" })).toHaveCount(0);
  });

  await page.goto(link);
  await expect(page.getByRole("heading", { name: "This invitation did not open" })).toBeVisible();
  expect(asked.filter(({ search }) => search.includes("eyJ"))).toEqual([]);
});

test("a bad token or a stray answer is refused with its reason, and a stranger gets nothing", async ({
  page,
  cartable,
  provider,
}) => {
  const path = await importFile(cartable, staff);
  const main = page.getByRole("main");
  const now = Math.floor(Date.now() / 1000);
  const faults = [
    [{ iat: now - 7200, nbf: now - 7200, exp: now - 3600 }, /refused the provider's.*expired/],
    [{ aud: "another-app" }, /did not pass a check.*audience/],
    [{ nonce: "replayed" }, /did not pass a check.*nonce/],
  ] as const;

  await page.goto("/signin?code=abc&state=def");
  await expect(main).toContainText("This sign-in did not start in this tab.");
  for (const [claims, reason] of faults) {
    provider.claims = { ...ada, ...claims };
    await signInByProvider(page);
    await expect(main).toContainText(reason);
    await expect(page).toHaveURL("/signin");
    expect(await page.evaluate(() => localStorage.getItem("cartable.token"))).toBeNull();
  }

  // The API does not rely on the browser's checks.
  const misdirected = await provider.service.issuer.buildToken({
    scopesOrTransform: (_, payload) => Object.assign(payload, ada, { aud: "another-app" }),
  });
  await page.evaluate((token) => localStorage.setItem("cartable.token", token), misdirected);
  await page.goto(path);
  await expect(dialog(page, "Sign in again")).toBeVisible();

  provider.claims = { sub: "stranger", name: "Sam Example" };
  await page.goto(`${path}?q=cook`);
  await signInByProvider(page);
  await expect(main).toContainText("Its owner can give you access.");
  await expect(page).toHaveURL(`${path}?q=cook`);

  await page.getByRole("link", { name: "All workbooks" }).click();
  await expect(main).toContainText("ask its owner for an invitation link");
  await expect(button(page, "Choose a file")).toHaveCount(0);

  await button(page, "Sign out").click();
  const asked = page.waitForRequest(/\/authorize/);
  await signInByProvider(page);
  expect(new URL((await asked).url()).searchParams.get("prompt")).toBe("login");
});

test("an owner decides on the sharing page what a visitor sees", async ({ owner, cartable }) => {
  const path = await importFile(cartable, staff);
  const workbook = workbookOf(path);
  await upload(cartable, csv("notes.csv", ["Note,Day", "Secret,1"]), workbook);
  await upload(cartable, { ...staff, name: "minutes.md", text: "# Minutes" }, workbook);
  await addView(cartable, workbook, "grid", { sheet: "staff", sort: "-salary" });

  await owner.goto(path);
  await heading(owner, "Salary").getByRole("button", { name: "Column menu" }).click();
  await owner.getByRole("menuitem", { name: "Keep private" }).click();
  await expect(heading(owner, "Salary").getByRole("img", { name: "Private" })).toBeVisible();

  await owner.getByRole("link", { name: "Sharing" }).click();
  const kept = section(owner, "Kept private");
  await expect(kept).toContainText("2 columns, 1 private");
  await kept.getByRole("checkbox", { name: "notes" }).check();
  await expect(owner.getByRole("link", { name: "notes Private" })).toBeVisible();
  await kept.getByRole("checkbox", { name: "minutes.md" }).check();
  await expect(section(owner, "Publishing")).toContainText(
    /1 of 2 sheets .*0 of 1 view,\s+0 of 1 file/s,
  );
  await button(owner, "Publish").click();
  await expect(owner.getByRole("switch")).toBeChecked();

  await owner.getByLabel("Publisher").fill("<b>Town</b> Office");
  await owner.getByLabel("Licence").selectOption("CC BY 4.0");
  await button(owner, "Save").click();

  await button(owner, "Invite").click();
  await owner.getByLabel("Whom it is for").fill("the auditor");
  await button(owner, "Make link").click();
  await expect(owner.getByRole("textbox", { name: "Invitation link" })).toHaveValue(/\/join#.{20}/);
  await button(owner, "Done").click();

  await button(owner, "New key").click();
  await owner.getByLabel("Name", { exact: true }).fill("Nightly job");
  await button(owner, "Make key").click();
  const key = await owner.getByRole("textbox", { name: "Key" }).inputValue();
  await button(owner, "Done").click();
  const useKey = () =>
    fetch(`${cartable.url}/api/me`, { headers: { authorization: `Bearer ${key}` } });
  expect(await (await useKey()).json()).toMatchObject({ role: "viewer", workbook });
  await expect(section(owner, "API keys")).toContainText(/Nightly job\s*Viewer · .* · Expires/);
  expect(await owner.content()).not.toContain(key);
  await expectAccessibleAtRest(owner);

  await button(owner, "Revoke Nightly job").click();
  await button(owner, "Revoke").click();
  await expect(section(owner, "API keys")).toContainText("There are no keys.");
  expect((await useKey()).status).toBe(401);
  await button(owner, "Withdraw: Invitation for the auditor").click();
  await expect(owner.getByRole("list", { name: "Invitations" })).toHaveCount(0);

  await test.step("the admin names the site and gives it a logo", async () => {
    await owner.getByRole("link", { name: "Site settings" }).click();
    await owner.getByLabel("Site name").fill("Town Data");
    await button(owner, "Save").click();
    await expect(owner).toHaveTitle("Site settings · Town Data");
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="20" height="10" fill="teal"/></svg>`;
    await owner
      .locator("input[type=file]")
      .setInputFiles({ name: "logo.svg", mimeType: "image/svg+xml", buffer: Buffer.from(svg) });
    await expect(owner.getByRole("banner").locator("img")).toHaveJSProperty("naturalWidth", 224);
    await expect(owner.locator("link[rel=icon]")).toHaveAttribute("href", /\/api\/site\/logo/);
    await expectAccessibleAtRest(owner);
  });

  await button(owner, "Sign out").click();
  const visitor = owner;
  await expect(visitor.getByRole("heading", { name: /Only the admin/ })).toBeVisible();
  await visitor.goto(`/w/${workbook}/_sharing`);
  await expect(visitor.getByRole("heading", { name: /Only an owner/ })).toBeVisible();
  await visitor.getByRole("link", { name: "Town Data" }).click();
  await expect(visitor.getByRole("listitem")).toContainText("<b>Town</b> Office · CC BY 4.0");
  await visitor.getByRole("link", { name: "staff" }).click();
  await expect(firstCell(visitor)).toHaveText("Clerk");
  await expect(visitor.getByRole("link", { name: "CC BY 4.0" })).toHaveAttribute(
    "href",
    "https://creativecommons.org/licenses/by/4.0/",
  );
  await expect(visitor.getByRole("main")).not.toContainText(
    /Salary|notes|View \w{8}|Files|History/,
  );
  await expectAccessibleAtRest(visitor);
});
