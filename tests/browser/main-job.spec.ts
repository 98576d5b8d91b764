import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startCartable } from "../support/cartable.ts";
import { dropFile, stations, stationsFile } from "./support/files.ts";
import { expect, signIn, test } from "./support/fixtures.ts";
import * as sheet from "./support/sheet.ts";

test("a dropped file becomes a published grid and map that outlive a restart", async ({
  page,
  context,
}) => {
  const data = await mkdtemp(join(tmpdir(), "cartable-"));
  let cartable = await startCartable({ data });
  const allDrawn = stations.map(() => true);
  let sharedPath = "";

  try {
    await test.step("drop the file", async () => {
      await signIn(page, cartable);
      await dropFile(page, stationsFile);
      await expect(page.getByText("Imported 130 rows from stations.csv.")).toBeVisible();
      await expect(sheet.firstCell(page)).toHaveText("Station 1");
    });

    await test.step("page and sort", async () => {
      await sheet.button(page, "Last page").click();
      await expect(page.getByText("Page 3 of 3 (130 items)")).toBeVisible();
      await expect(sheet.firstCell(page)).toHaveText("Station 101");

      await sheet.heading(page, "Depth").click();
      await sheet.heading(page, "Depth").click();
      const deepest = stations.find(({ depth }) => depth === 129)!;
      await expect(sheet.firstCell(page)).toHaveText(deepest.name);
    });

    await test.step("see every row on the map", async () => {
      await sheet.mapDrawn(page);
      await sheet.button(page, "Zoom out").click();
      await expect(page).toHaveURL(/map=/);
      await expect.poll(() => sheet.painted(page, "row", stations)).toEqual(allDrawn);
    });

    await test.step("select on the map, then in the grid", async () => {
      await sheet.clickPlace(page, stations[0]!);
      await expect(sheet.selectedRow(page)).toContainText("Station 1 ");
      await expect(sheet.selectedRow(page)).toBeInViewport();
      await expect(sheet.pageField(page)).toHaveValue("3");

      const another = stations.find(({ depth }) => depth === 5)!;
      await sheet.cell(page, another.name).click();
      await expect(sheet.rowCard(page).getByRole("heading")).toHaveText(another.name);
      await expect.poll(() => sheet.isRinged(page, another)).toBe(true);
    });

    await test.step("publish, and open the link signed out", async () => {
      await context.grantPermissions(["clipboard-read", "clipboard-write"]);
      await page.getByRole("switch", { name: "Published" }).click();
      await sheet.button(page, "Share").click();
      await sheet.button(page, "Copy Link").click();
      await expect(page.getByText("Copied.")).toBeVisible();
      await page.keyboard.press("Escape");
      const link = await page.evaluate(() => navigator.clipboard.readText());
      sharedPath = link.slice(cartable.url.length);

      await sheet.button(page, "Sign out").click();
      await page.goto(link);
      await expect(page.getByText("Page 3 of 3 (130 items)")).toBeVisible();
      await expect(sheet.button(page, "Sign in")).toBeVisible();
      await expect(page.getByRole("switch")).toHaveCount(0);
    });

    await test.step("restart", async () => {
      await page.goto("about:blank");
      await cartable.stop();
      cartable = await startCartable({ data });
      await page.goto(cartable.url + sharedPath);
      await expect(sheet.cell(page, "Station 1")).toBeVisible();
      await expect.poll(() => sheet.painted(page, "row", stations)).toEqual(allDrawn);
    });
  } finally {
    await page.goto("about:blank");
    await cartable.stop();
    await rm(data, { recursive: true, force: true });
  }
});
