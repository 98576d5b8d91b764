import { importFile } from "./support/api.ts";
import { csv, dropFile, type TestFile } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, firstCell } from "./support/sheet.ts";

const fruit = csv("fruit.csv", ["Fruit,Price", "Apple,3", "Pear,4"]);

const chosen = ({ name, text }: TestFile) => ({
  name,
  mimeType: "text/csv",
  buffer: Buffer.from(text),
});

const badFiles: (TestFile & { cause: RegExp })[] = [
  { name: "nothing.csv", text: "", cause: /empty/i },
  { name: "holiday.csv", text: `\x89PNG\r\n\x1a\n${"\0\x01\xfe".repeat(99)}`, cause: /picture/i },
  { ...csv("unclosed.csv", ["a,b", "1,2", '3,"four', "5,6"]), cause: /line 3/i },
];

for (const { cause, ...file } of badFiles) {
  test(`${file.name} fails with its cause, and another file can be chosen`, async ({ owner }) => {
    await dropFile(owner, file);
    await expect(owner.getByRole("alert")).toContainText(`${file.name} was not imported.`);
    await expect(owner.getByRole("alert")).toContainText(cause);

    const chooser = owner.waitForEvent("filechooser");
    await button(owner, "Choose another file").click();
    await (await chooser).setFiles(chosen(fruit));
    await expect(firstCell(owner)).toHaveText("Apple");
  });
}

test("several files each make a workbook, and the page stays to show how each went", async ({
  owner,
}) => {
  const files = [csv("plums.csv", ["Plum,Price", "Damson,2"]), csv("void.csv", [])];
  const chooser = owner.waitForEvent("filechooser");
  await button(owner, "Choose a file").click();
  await (await chooser).setFiles(files.map(chosen));

  await expect(owner.getByRole("alert")).toContainText("void.csv was not imported.");
  await expect(owner.getByRole("link", { name: "plums" })).toBeVisible();
  await owner.getByRole("link", { name: "Open" }).click();
  await expect(firstCell(owner)).toHaveText("Damson");
});

test("an upload shows its progress and can be cancelled", async ({ owner }) => {
  await owner.route("**/api/uploads/*", (route) =>
    route.request().method() === "PATCH" ? undefined : route.continue(),
  );
  const chunk = owner.waitForRequest((request) => request.method() === "PATCH");
  await dropFile(owner, fruit);
  await chunk;
  await expect(owner.getByRole("progressbar", { name: "Progress of fruit.csv" })).toBeVisible();

  const freed = owner.waitForResponse((response) => response.request().method() === "DELETE");
  await button(owner, "Cancel fruit.csv").click();
  expect((await freed).status()).toBe(204);
  await expect(owner.getByRole("list", { name: "Uploads" })).toHaveCount(0);
});

test("an upload that the server refuses can be tried again", async ({ owner }) => {
  const refusal = { status: 403, json: { code: "closed", detail: "Uploads are closed today." } };
  await owner.route("**/api/uploads", (route) => route.fulfill(refusal), { times: 1 });
  await dropFile(owner, fruit);
  await expect(owner.getByRole("alert")).toContainText("Uploads are closed today.");
  await button(owner, "Try again").click();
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
  await dropFile(owner, csv("nuts.csv", ["Nut,Price", "Pecan,9"]));
  await expect(firstCell(owner)).toHaveText("Pecan");

  await dropFile(owner, csv("nuts.csv", ["Nut,Price", "Almond,7"]));
  await expect(owner.getByRole("dialog")).toContainText("will replace nuts and its 1 row");
  await button(owner, "Replace").click();
  await expect(firstCell(owner)).toHaveText("Almond");

  const tabs = owner.getByRole("navigation", { name: "Sheets" }).getByRole("link");
  await expect(tabs).toHaveText([/fruit/, /nuts/]);
  await tabs.first().click();
  await expect(firstCell(owner)).toHaveText("Apple");
});
