import { expectNoViolations } from "./support/axe.ts";
import { csv, dropFile, stationsFile } from "./support/files.ts";
import { expect, test } from "./support/fixtures.ts";
import { button, cell, mapDrawn, rowCard } from "./support/sheet.ts";

for (const colorScheme of ["light", "dark"] as const) {
  test.describe(`in the ${colorScheme} theme`, () => {
    test.use({ colorScheme });

    test("axe finds nothing on an owner's pages", async ({ owner }) => {
      await dropFile(owner, csv("blank.csv", []));
      await expect(owner.getByRole("alert")).toBeVisible();
      await expectNoViolations(owner);

      await dropFile(owner, { ...stationsFile, text: stationsFile.text.replace(",37,", ",deep,") });
      await cell(owner, "Flagged: deep").click();
      await expect(rowCard(owner)).toBeVisible();
      await mapDrawn(owner);
      await button(owner, "More actions").click();
      await expect(owner.getByRole("menu")).toBeVisible();
      await expectNoViolations(owner);
      await owner.keyboard.press("Escape");

      await button(owner, "Import report").click();
      await expectNoViolations(owner);
    });

    test("axe finds nothing on a visitor's pages", async ({ page }) => {
      await page.goto("/w/missing");
      await expect(page.getByRole("heading", { name: "Not found" })).toBeVisible();
      await expectNoViolations(page);
      await button(page.getByRole("main"), "Sign in").click();
      await expectNoViolations(page);
    });
  });
}

test("the theme's switch overrides the system, repaints the map and is remembered", async ({
  page,
  stations,
}) => {
  await page.goto(`${stations}?map=5/22/10`);
  const landBrightness = () =>
    page.locator(".base-tiles canvas").evaluateAll((canvases: HTMLCanvasElement[]) => {
      const reds = canvases.map((tile) => tile.getContext("2d")!.getImageData(9, 9, 1, 1).data[0]!);
      return Math.max(...reds);
    });
  await expect.poll(landBrightness).toBeGreaterThan(200);

  await button(page, "Switch to the dark theme").click();
  await expect.poll(landBrightness).toBeLessThan(200);
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});
