import type { Page } from "@playwright/test";
import { buffer } from "node:stream/consumers";
import { importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { csv, dropFile, type TestFile } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { scroller } from "./support/grid.ts";
import { button, firstCell } from "./support/sheet.ts";
import { bytesOf, chooseFiles, holdChunks, pictureWidth, uploadRow } from "./support/uploads.ts";

const birds = csv("birds.csv", [
  "Bird,Photo",
  "Robin,robin.png",
  "Dodo,dodo.png",
  ...Array.from({ length: 47 }, (_, index) => `Sparrow ${index},none`),
  "Wren,photos/WREN.PNG",
]);
const guide: TestFile = { name: "<b>guide & notes.pdf", text: "%PDF-1.4\n\0\x01\xfe%%EOF\n" };

async function picture(page: Page, name: string, width: number): Promise<TestFile> {
  const address = await page.evaluate((width) => {
    const canvas = Object.assign(document.createElement("canvas"), { width, height: 200 });
    canvas.getContext("2d")!.fillRect(0, 0, width, 200);
    return canvas.toDataURL();
  }, width);
  return { name, text: atob(address.split(",")[1]!) };
}

async function addFiles(page: Page, files: TestFile[]) {
  await chooseFiles(button(page, "Add file"), files);
  await expect(page.getByText(`${files.length} of ${files.length} files done`)).toBeVisible();
  await button(page, "Clear the list").click();
}

const filesTab = (page: Page) => page.getByRole("link", { name: /^Files/ });
const fileNames = (page: Page) => page.getByRole("table", { name: "Files" }).getByRole("rowheader");
const image = (page: Page, name: string) => page.getByRole("img", { name: `Picture ${name}` });

async function expectDownload(page: Page, file: TestFile) {
  const download = page.waitForEvent("download");
  await button(page, `Download ${file.name}`).click();
  expect(await buffer(await (await download).createReadStream())).toEqual(bytesOf(file));
}

test("a private workbook's files are listed, downloaded and deleted", async ({
  owner,
  cartable,
}) => {
  const robin = await picture(owner, "robin.png", 300);
  await owner.goto(await importFile(cartable, birds));
  await filesTab(owner).click();
  await expect(owner.getByRole("heading", { name: "No files yet" })).toBeVisible();

  await addFiles(owner, [robin, guide]);
  await expect(fileNames(owner)).toHaveText([guide.name, robin.name]);
  await expect(filesTab(owner)).toHaveText("Files 2");
  await expectDownload(owner, robin);
  await expectDownload(owner, guide);

  await button(owner, "Delete robin.png").click();
  await button(owner.getByRole("dialog"), "Delete").click();
  await expect(fileNames(owner)).toHaveText([guide.name]);
});

test("a workbook that has only files opens on them", async ({ owner }) => {
  await dropFile(owner, await picture(owner, "robin.png", 300));
  await owner.getByRole("link", { name: "robin", exact: true }).click();
  await expect(fileNames(owner)).toHaveText(["robin.png"]);
});

test("a name that is taken is overwritten, kept beside or refused", async ({ owner, cartable }) => {
  await owner.goto(await importFile(cartable, birds));
  await filesTab(owner).click();
  await dropFile(owner, await picture(owner, "robin.png", 100));
  expect(await pictureWidth(image(owner, "robin.png"))).toBe(100);
  await dropFile(owner, await picture(owner, "robin.png", 200));
  await expect(image(owner, "robin.png")).toHaveJSProperty("naturalWidth", 200);

  await owner.getByLabel("If a name is taken").selectOption("Keep both");
  await dropFile(owner, await picture(owner, "robin.png", 300));
  await expect(fileNames(owner)).toHaveText(["robin (2).png", "robin.png"]);

  await owner.getByLabel("If a name is taken").selectOption("Refuse");
  await dropFile(owner, await picture(owner, "robin.png", 400));
  await expect(owner.getByRole("alert")).toContainText("Refused by the server");
  expect(await pictureWidth(image(owner, "robin.png"))).toBe(200);
});

test("a cell shows the picture that it names, to the owner and once published to anyone", async ({
  owner,
  cartable,
}) => {
  const files = [await picture(owner, "robin.png", 300), await picture(owner, "wren.png", 50)];
  const path = await importFile(cartable, birds);
  await owner.goto(path);
  await expect(firstCell(owner)).toHaveText("Robin");
  const rowHeight = async () => (await firstCell(owner).boundingBox())!.height;
  const plainHeight = await rowHeight();

  await addFiles(owner, files);
  expect(await pictureWidth(image(owner, "robin.png"))).toBe(300);
  await expect(image(owner, "robin.png")).toHaveAttribute("src", /^blob:/);
  expect(await rowHeight()).toBe(plainHeight);

  // The last row is out of view, and no file is called dodo.png.
  await expect(owner.getByRole("gridcell").getByRole("img")).toHaveCount(1);
  await scroller(owner).evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await owner.getByRole("gridcell", { name: "photos/WREN.PNG" }).click();
  const activeCell = owner.getByRole("region", { name: "Active cell" });
  expect(await pictureWidth(activeCell.getByRole("img"))).toBe(50);

  await owner.getByRole("switch", { name: "Published" }).click();
  await expect(owner.getByRole("switch", { name: "Published" })).toBeChecked();
  await button(owner, "Sign out").click();
  await owner.goto(path);
  expect(await pictureWidth(image(owner, "robin.png"))).toBe(300);
  await filesTab(owner).click();
  await expectDownload(owner, files[0]!);
  await expect(owner.getByRole("button", { name: /^Delete/ })).toHaveCount(0);
});

test("axe finds nothing in the uploader, the files or pictures in cells", async ({
  owner,
  cartable,
}) => {
  const robin = await picture(owner, "robin.png", 300);
  await owner.goto(await importFile(cartable, birds));
  await chooseFiles(button(owner, "Add file"), [robin, birds, csv("void.csv", [])]);
  await expect(uploadRow(owner, "robin.png")).toContainText("Done");
  await expect(uploadRow(owner, "birds.csv")).toContainText("This will replace");
  await expect(uploadRow(owner, "void.csv")).toContainText("Not added");
  await holdChunks(owner);
  await dropFile(owner, guide);

  for (const tab of [owner.getByRole("link", { name: /^birds/ }), filesTab(owner)]) {
    await tab.click();
    await expect(tab).toHaveAttribute("aria-current", "page");
    await expect(image(owner, "robin.png")).toBeVisible();
    await expectAccessible(owner);
  }
});
