import type { Page } from "@playwright/test";
import { callApi, importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { expect } from "./support/fixtures.ts";
import { test } from "./support/other-origin.ts";
import { bodyRows, button } from "./support/sheet.ts";

const fileOf = (name: string, text: string) => ({ name, mimeType: "", buffer: Buffer.from(text) });

async function send(page: Page, ...files: ReturnType<typeof fileOf>[]) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Choose a file").click();
  await (await chooser).setFiles(files);
}

test("strangers send files to a private workbook, and an editor decides on them", async ({
  owner,
  browser,
  cartable,
  showPage,
}) => {
  const sheet = await importFile(cartable, { name: "Counts.csv", text: "bird,count\nOwl,1\n" });
  const workbook = sheet.split("/")[2]!;
  const section = owner.getByRole("region", { name: "Drop box", exact: true });
  const stranger = await (await browser.newContext()).newPage();
  const row = (name: string) => stranger.getByRole("listitem").filter({ hasText: name });

  await test.step("the owner opens the box", async () => {
    await owner.goto(`/w/${workbook}/_sharing`);
    await button(owner, "Open a drop box").click();
    await section.getByLabel("Title for senders").fill("Spring bird count");
    await section
      .getByLabel("Message for senders")
      .fill("Send one file for each site.\n<b>Thanks</b>");
    await section.getByLabel("Extensions").fill("csv, pdf");
    await section.getByRole("button", { name: "Save" }).click();
    await expect(owner.getByText("Saved.")).toBeVisible();
    await expectAccessible(owner);
  });
  const link = await section.getByRole("textbox", { name: "Link for senders" }).inputValue();
  const snippet = await section.getByRole("textbox", { name: "On your own page" }).inputValue();

  await test.step("a stranger sends files on its page", async () => {
    await stranger.goto(link);
    await expect(stranger.getByRole("heading", { name: "Spring bird count" })).toBeVisible();
    await expect(stranger.getByText("<b>Thanks</b>")).toBeVisible();
    await send(
      stranger,
      fileOf("Counts.csv", "bird,count\nWren,3\nRook,9\n"),
      fileOf("Advert.pdf", "%PDF-1.4\n"),
      fileOf("Setup.exe", "MZ"),
    );
    await expect(row("Counts.csv")).toContainText("Received");
    await expect(row("Advert.pdf")).toContainText("Received");
    await expect(row("Setup.exe")).toContainText("Its name must end in one of .csv, .pdf.");
    await expectAccessible(stranger);
  });

  await test.step("and on a page of another origin", async () => {
    await showPage(snippet, stranger);
    await send(stranger, fileOf("Marsh.csv", "bird,count\nHeron,2\n"));
    await expect(row("Marsh.csv")).toContainText("Received");
  });

  await test.step("the editor is told, and rejects or accepts each", async () => {
    await owner.goto(sheet);
    const banner = owner.getByRole("region", { name: "Files in the drop box" });
    await expect(banner).toContainText("3 files wait in the drop box.");
    await banner.getByRole("link", { name: "Review" }).click();
    await expect(section.getByRole("listitem")).toHaveCount(3);
    await expectAccessible(owner);

    const download = owner.waitForEvent("download");
    await button(owner, "Download Advert.pdf").click();
    expect((await download).suggestedFilename()).toBe("Advert.pdf");
    await button(owner, "Reject Advert.pdf").click();
    await owner.getByRole("dialog").getByRole("button", { name: "Reject" }).click();
    await button(owner, "Accept Marsh.csv").click();
    await expect(owner.getByRole("navigation", { name: "Sheets" })).toContainText("Marsh");

    await button(owner, "Accept Counts.csv").click();
    await expect(owner.getByRole("dialog")).toContainText(
      "This will replace Counts and its 1 row.",
    );
    await button(owner, "Apply").click();
    await expect(section).toContainText("Nothing is waiting.");
    await owner.goto(sheet);
    await expect(bodyRows(owner).locator("[data-column=bird]")).toHaveText(["Wren", "Rook"]);
  });

  await test.step("a closed box says so", async () => {
    await callApi(cartable, "DELETE", `/workbooks/${workbook}/drop-box`);
    await stranger.goto(link);
    await expect(stranger.getByText("It has been closed, or the link is wrong.")).toBeVisible();
  });
  await stranger.context().close();
});
