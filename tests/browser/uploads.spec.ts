import type { Page } from "@playwright/test";
import { writeFile } from "node:fs/promises";
import { importFile } from "./support/api.ts";
import { csv, dropFile, type TestFile } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, firstCell } from "./support/sheet.ts";
import { chooseFiles, holdChunks, uploadRow } from "./support/uploads.ts";

const CHUNK_BYTES = 4 * 1024 * 1024;

const fruit = csv("fruit.csv", ["Fruit,Price", "Apple,3", "Pear,4"]);
/** A little over one chunk, in few rows. */
const notes = csv("notes.csv", [
  "Note,Text",
  ...Array.from({ length: 50 }, (_, index) => `Note ${index + 1},${"x".repeat(100_000)}`),
]);

const badFiles: (TestFile & { cause: RegExp })[] = [
  { name: "nothing.csv", text: "", cause: /empty/i },
  { ...csv("unclosed.csv", ["a,b", "1,2", '3,"four', "5,6"]), cause: /line 3/i },
];

const chunkAt = (page: Page, offset: number) =>
  page.waitForRequest((request) => request.headers()["upload-offset"] === String(offset));

/** Gathers the requests that make an upload or add to one, from now on. */
function watchSending(page: Page): string[] {
  const requests: string[] = [];
  page.on("request", (request) => {
    const { "upload-offset": offset, "upload-length": length } = request.headers();
    if (offset ?? length) requests.push(offset ? `chunk at ${offset}` : "create");
  });
  return requests;
}

for (const { cause, ...file } of badFiles) {
  test(`${file.name} fails with its cause, and another file can be chosen`, async ({ owner }) => {
    await dropFile(owner, file);
    await expect(uploadRow(owner, file.name)).toContainText("Refused by the server");
    await expect(owner.getByRole("alert")).toContainText(cause);

    await chooseFiles(button(owner, "Choose another file"), [fruit]);
    await expect(firstCell(owner)).toHaveText("Apple");
  });
}

test("several files each make a workbook, and the page stays to show how each went", async ({
  owner,
}) => {
  const files = [csv("plums.csv", ["Plum,Price", "Damson,2"]), csv("void.csv", [])];
  await chooseFiles(button(owner, "Choose a file"), files);

  await expect(uploadRow(owner, "void.csv")).toContainText("Not added");
  await expect(owner.getByRole("link", { name: "plums", exact: true })).toBeVisible();
  await owner.getByRole("link", { name: "Open: plums.csv" }).click();
  await expect(firstCell(owner)).toHaveText("Damson");
});

test("a pasted file is uploaded, but not the picture that comes with copied cells", async ({
  owner,
}) => {
  const paste = (file: TestFile, textTypes: string[]) =>
    owner.evaluate(
      ({ file, textTypes }) => {
        const clipboardData = new DataTransfer();
        clipboardData.items.add(new File([file.text], file.name));
        for (const type of textTypes) clipboardData.setData(type, "cells");
        document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      },
      { file, textTypes },
    );
  const requests = watchSending(owner);

  await paste({ name: "image.png", text: "cells" }, ["text/plain", "text/html"]);
  await paste(fruit, []);
  await expect(firstCell(owner)).toHaveText("Apple");
  expect(requests).toEqual(["create", "chunk at 0"]);
});

test("cancelling frees the upload on the server, and it can be tried again", async ({ owner }) => {
  const release = await holdChunks(owner);
  const chunk = chunkAt(owner, 0);
  await dropFile(owner, fruit);
  await chunk;

  const freed = owner.waitForResponse((response) => response.request().method() === "DELETE");
  await button(owner, "Cancel: fruit.csv").click();
  expect((await freed).status()).toBe(204);
  await expect(uploadRow(owner, "fruit.csv")).toContainText("Cancelled");

  release();
  await button(owner, "Try again: fruit.csv").click();
  await expect(firstCell(owner)).toHaveText("Apple");
});

test("a paused upload carries on from where it was, even past a failing server", async ({
  owner,
}) => {
  const release = await holdChunks(owner, CHUNK_BYTES);
  const secondChunk = chunkAt(owner, CHUNK_BYTES);
  await dropFile(owner, notes);
  await secondChunk;
  await button(owner, "Pause: notes.csv").click();
  await expect(uploadRow(owner, "notes.csv")).toContainText("Paused · 4.2 MB of 5 MB");
  await expect(owner.getByRole("progressbar")).toHaveAttribute("aria-valuenow", "83");

  let outages = 1;
  await owner.route("**/api/uploads/*", (route) =>
    route.request().method() === "HEAD" && outages-- > 0
      ? route.fulfill({ status: 503 })
      : route.fallback(),
  );
  release();
  const requests = watchSending(owner);
  await expect(button(owner, "Resume: notes.csv")).toBeFocused();
  await owner.keyboard.press("Enter");
  await expect(firstCell(owner)).toHaveText("Note 1");
  expect(requests).toEqual([`chunk at ${CHUNK_BYTES}`]);
});

test("an upload resumes after a reload", async ({ owner }, testInfo) => {
  // From disk, so that the file has the same time of change when it is chosen again.
  const path = testInfo.outputPath(notes.name);
  await writeFile(path, notes.text);
  const release = await holdChunks(owner, CHUNK_BYTES);
  const secondChunk = chunkAt(owner, CHUNK_BYTES);
  await chooseFiles(button(owner, "Choose a file"), path);
  await secondChunk;

  owner.once("dialog", (warning) => void warning.accept());
  await owner.reload();
  await expect(uploadRow(owner, "notes.csv")).toContainText("Interrupted · 4.2 MB of 5 MB");

  release();
  const requests = watchSending(owner);
  await chooseFiles(button(owner, "Choose it again: notes.csv"), path);
  await expect(owner.getByText("Page 1 of 1 (50 items)")).toBeVisible();
  expect(requests).toEqual([`chunk at ${CHUNK_BYTES}`]);
  const stored = await owner.evaluate(() => Object.keys(localStorage));
  expect(stored.sort()).toEqual(["cartable.site", "cartable.token"]);
});

test("another tab takes an upload over when the first closes, and shows how it ended", async ({
  owner,
  context,
}) => {
  // This tab never learns the status.
  await owner.route("**/api/uploads/*", (route) =>
    route.request().method() === "GET" ? undefined : route.continue(),
  );
  await dropFile(owner, badFiles[1]!);
  await expect(uploadRow(owner, "unclosed.csv")).toContainText("Importing");

  const other = await context.newPage();
  await other.goto("/");
  await expect(other.getByText(/^Up to/)).toBeVisible();
  await expect(other.getByRole("list", { name: "Uploads" })).toHaveCount(0);
  await owner.close();
  await expect(other.getByRole("alert")).toContainText(/line 3/i);
});

test("an upload that lost the network starts again when it is back", async ({ owner, context }) => {
  const release = await holdChunks(owner);
  const chunk = chunkAt(owner, 0);
  await dropFile(owner, fruit);
  await chunk;
  await button(owner, "Pause: fruit.csv").click();
  release();
  await context.setOffline(true);
  await button(owner, "Resume: fruit.csv").click();
  await expect(owner.getByRole("alert")).toContainText("No answer from the server · unreachable");

  await context.setOffline(false);
  await expect(firstCell(owner)).toHaveText("Apple");
});

test("the owner sees what the import was unsure of, and what it decided", async ({ owner }) => {
  await dropFile(owner, csv("visits.csv", ["Day;Visits", "01/02/2024;5", "03/04/2024;6"]));
  await expect(owner.getByRole("region", { name: "Import" })).toContainText(/month/i);

  await button(owner, "Import report").click();
  const decisions = owner.getByRole("table", { name: "Decisions" });
  await expect(decisions.getByRole("row", { name: /^separator/ })).toContainText(/;|semicolon/);
});

test("a file dropped on a workbook adds a sheet, and asks before it replaces one", async ({
  owner,
  cartable,
}) => {
  await owner.goto(await importFile(cartable, fruit));
  await expect(firstCell(owner)).toHaveText("Apple");
  await dropFile(owner, csv("Nuts.csv", ["Nut,Price", "Pecan,9"]));
  await expect(firstCell(owner)).toHaveText("Pecan");
  const question = owner.getByText("This will replace Nuts and its 1 row.");

  await test.step("declining leaves the sheet as it was", async () => {
    await dropFile(owner, csv("nuts.tsv", ["Nut\tPrice", "Cashew\t8"]));
    await expect(question).toBeVisible();
    await button(owner, "Cancel: nuts.tsv").click();
    await expect(uploadRow(owner, "nuts.tsv")).toContainText("Cancelled");
  });

  await test.step("an answer given elsewhere ends the question", async () => {
    const chunk = chunkAt(owner, 0);
    await button(owner, "Try again: nuts.tsv").click();
    await expect(question).toBeVisible();
    const headers = { Authorization: `Bearer ${cartable.adminKey}` };
    await owner.request.delete((await chunk).url(), { headers });
    await expect(uploadRow(owner, "nuts.tsv")).toContainText("Cancelled");
  });

  await test.step("the question outlives a reload", async () => {
    await dropFile(owner, csv("nuts.csv", ["Nut,Price", "Almond,7"]));
    await expect(question).toBeVisible();
    await owner.reload();
    await expect(firstCell(owner)).toHaveText("Pecan");
    await button(owner, "Approve: nuts.csv").click();
    await expect(firstCell(owner)).toHaveText("Almond");
  });

  const tabs = owner.getByRole("navigation", { name: "Sheets" }).getByRole("link");
  await expect(tabs).toHaveText([/fruit/, /Nuts/]);
});
