import type { Page } from "@playwright/test";
import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { startCartable, type Cartable } from "../support/cartable.ts";
import { csv, type TestFile } from "./support/files.ts";
import { expect, test as base } from "./support/fixtures.ts";
import { button } from "./support/sheet.ts";
import { eventsOf, showUploader } from "./support/uploader-page.ts";
import { chooseFiles, holdChunks, uploadRow } from "./support/uploads.ts";

const env = {
  CARTABLE_HOOKS: join(import.meta.dirname, "support", "upload-hooks.js"),
  CARTABLE_MAX_UPLOAD_BYTES: "2000",
  CARTABLE_MAX_UPLOAD_FILES: "3",
  CARTABLE_UPLOAD_EXTENSIONS: "csv,tsv",
};

const test = base.extend<object, { cartable: Cartable }>({
  cartable: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const cartable = await startCartable({ env });
      await use(cartable);
      await cartable.stop();
    },
    { scope: "worker" },
  ],
});

/** Eight bytes. */
const small = (name: string) => csv(name, ["a,b", "1,2"]);
const large: TestFile = { name: "large.csv", text: "a,b\n".repeat(750) };

const choose = (page: Page, files: TestFile[]) => chooseFiles(button(page, "Choose a file"), files);

const eventsLike = async (page: Page, pattern: RegExp) =>
  (await eventsOf(page)).filter((event) => pattern.test(event));

test("the browser refuses by extension, size and count, and sends the rest", async ({
  page,
  cartable,
}) => {
  await showUploader(page, cartable, "{ limits: { maxFiles: 2, extensions: ['.CSV', 'exe'] } }");
  await expect(page.getByText("Up to 2 kB each · 2 files at a time · Only .csv")).toBeVisible();
  await choose(page, [small("a.exe"), large, ...["B.CSV", "c.csv", "d.csv"].map(small)]);

  await expect(page.getByText("2 of 5 files done")).toBeVisible();
  await expect(uploadRow(page, "large.csv")).toContainText("It holds 3 kB, and the limit is 2 kB.");
  await expect(uploadRow(page, "large.csv")).toContainText("Refused by the browser");
  expect(await eventsLike(page, /^(error|send)/)).toEqual([
    "error a.exe browser extension-not-allowed",
    "error large.csv browser upload-too-large",
    "error d.csv browser too-many-files",
    "send B.CSV",
    "send c.csv",
  ]);
});

test("where the browser does not know the limits, the server refuses with the same codes", async ({
  page,
  cartable,
}) => {
  await page.route("**/api/upload-limits", (route) => route.abort());
  await showUploader(page, cartable, "{ concurrency: 1 }");
  await choose(page, [small("a.exe"), large, ...["b.csv", "c.csv", "d.csv", "e.csv"].map(small)]);

  await expect(uploadRow(page, "e.csv")).toContainText("Refused by the server");
  expect(await eventsLike(page, /^error/)).toEqual([
    "error a.exe server extension-not-allowed",
    "error large.csv server upload-too-large",
    "error e.csv server too-many-files",
  ]);
});

test("a manual start sends the fields as they are then, and shows the server's message", async ({
  page,
  cartable,
}) => {
  const props = "{ autoStart: false, fields: () => ({ department: document.title }) }";
  await showUploader(page, cartable, props);
  await choose(page, [small("a.csv")]);
  await expect(uploadRow(page, "a.csv")).toContainText("Ready");
  expect(await eventsOf(page)).toEqual(["select a.csv"]);

  await page.evaluate(() => (document.title = "Forêts"));
  await button(page, "Start: a.csv").click();
  await expect(uploadRow(page, "a.csv")).toContainText("Done");
  await expect(uploadRow(page, "a.csv")).toContainText("Filed under Forêts.");
  expect([...new Set(await eventsOf(page))]).toEqual([
    "select a.csv",
    "send a.csv",
    "progress a.csv 0/8",
    "progress a.csv 8/8",
    'done a.csv {"department":"Forêts"}',
  ]);
});

test("a file that has gone and a field that cannot be sent are the browser's refusals", async ({
  page,
  cartable,
}, testInfo) => {
  const fields = "({ name }) => (name === 'a.csv' ? { 'cost centre': '7' } : {})";
  await showUploader(page, cartable, `{ autoStart: false, fields: ${fields} }`);
  const path = testInfo.outputPath("gone.csv");
  await writeFile(path, "a,b");
  await chooseFiles(button(page, "Choose a file"), path);
  await choose(page, [small("a.csv")]);
  await expect(page.getByRole("listitem")).toHaveText([/Ready/, /Ready/]);

  await rm(path);
  await button(page, "Start all").click();
  await expect(page.getByRole("alert")).toHaveText([
    /unreadable-file/,
    /cost centre.*invalid-field/,
  ]);
});

test("a hook's refusal is shown as text", async ({ page, cartable }) => {
  await showUploader(page, cartable);
  await choose(page, [small("secret.csv")]);
  await expect(page.getByRole("alert")).toContainText("Secrets stay <b>at home</b>.");
  expect(await eventsLike(page, /^error/)).toEqual(["error secret.csv server refused-by-hook"]);
});

test("only so many files go at once, and one that stops gives up its place", async ({
  page,
  cartable,
}) => {
  await showUploader(page, cartable, "{ concurrency: 1 }");
  const release = await holdChunks(page);
  await choose(page, ["a.csv", "b.csv", "c.csv"].map(small));
  const rows = page.getByRole("listitem");
  await expect(rows).toHaveText([/Uploading/, /Waiting to upload/, /Waiting to upload/]);
  await expect(page.getByText("0 bytes of 24 bytes")).toBeVisible();

  await button(page, "Pause: a.csv").click();
  await expect(rows).toHaveText([/Paused/, /Uploading/, /Waiting to upload/]);
  await button(page, "Cancel: b.csv").click();
  await expect(rows).toHaveText([/Paused/, /Cancelled/, /Uploading/]);
  await button(page, "Pause all").click();
  await expect(rows).toHaveText([/Paused/, /Cancelled/, /Paused/]);
  expect(await eventsLike(page, /^cancel/)).toEqual(["cancel b.csv"]);

  release();
  await button(page, "Start all").click();
  await expect(rows).toHaveText([/Done/, /Cancelled/, /Done/]);
  await button(page, "Clear the list").click();
  await expect(rows).toHaveCount(0);
});

test("a file that is paused before the server has answered takes no second place", async ({
  page,
  cartable,
}) => {
  await showUploader(page, cartable);
  let answer: (() => void) | undefined;
  await page.route(
    "**/api/uploads",
    async (route) => {
      const response = await route.fetch();
      await new Promise<void>((resolve) => (answer = resolve));
      await route.fulfill({ response });
    },
    { times: 1 },
  );
  await choose(page, [small("a.csv")]);
  await expect.poll(() => answer).toBeDefined();
  await button(page, "Pause: a.csv").click();

  const freed = page.waitForResponse((response) => response.request().method() === "DELETE");
  answer!();
  expect((await freed).status()).toBe(204);
  await button(page, "Resume: a.csv").click();
  await expect(page.getByRole("listitem")).toHaveText([/Done/]);
});

test("a page can translate the labels, change units and icons, and leave files out", async ({
  page,
  cartable,
}) => {
  const icon = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E";
  const props = `{
    autoStart: false,
    labels: { choose: "Parcourir", ready: "Prêt", start: "Envoyer", size: (n) => n + " octets" },
    icons: { csv: "${icon}" },
    onselect: ({ name }) => name !== "draft.csv",
  }`;
  await showUploader(page, cartable, props);
  await chooseFiles(button(page, "Parcourir"), [small("draft.csv"), small("A.CSV")]);

  await expect(page.getByRole("listitem")).toHaveText([/A\.CSV\s+Prêt · 8 octets\s+Envoyer/]);
  await expect(page.getByRole("listitem").locator("img")).toHaveAttribute("src", icon);
});
