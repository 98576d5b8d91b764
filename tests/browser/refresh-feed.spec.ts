import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { startCartable } from "../support/cartable.ts";
import { importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { csv } from "./support/files.ts";
import { expect, signIn, test } from "./support/fixtures.ts";
import { button, cell, heading } from "./support/sheet.ts";
import { chooseTool } from "./support/tools.ts";

test("a feed updates its sheet, asks before it removes, and says why it failed", async ({
  page,
}) => {
  let served = { status: 200, text: "Gauge,Level,Note\nWeir,4,rising\n" };
  const server = createServer((_, response) => response.writeHead(served.status).end(served.text));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/levels.csv`;
  const cartable = await startCartable({ env: { CARTABLE_FEED_ALLOW_HOSTS: "127.0.0.1" } });
  const dialog = page.getByRole("dialog");

  try {
    const path = await importFile(cartable, csv("levels.csv", ["Gauge,Level,Note", "Weir,2,calm"]));
    await signIn(page, cartable);
    await page.goto(cartable.url + path);

    await test.step("follow an address", async () => {
      await chooseTool(page, "Automatic updates");
      await dialog.getByLabel("Feed address").fill(address);
      await dialog.getByLabel("Schedule").selectOption("Every day");
      await button(dialog, "Save").click();
      await expect(dialog).toContainText("Up to date.");
      await expect(cell(page, "rising")).toBeVisible();
    });

    await test.step("see why a check failed", async () => {
      served = { status: 503, text: "" };
      await button(dialog, "Check now").click();
      await expect(dialog.getByRole("status")).toContainText("503");
      await expectAccessible(page);
      await button(dialog, "Done").click();
      await expect(page.getByRole("region", { name: "Feed", exact: true })).toContainText("503");
    });

    await test.step("approve the removal of a column", async () => {
      served = { status: 200, text: "Gauge,Level\nWeir,5\n" };
      await button(page, "Feed settings").click();
      await button(dialog, "Check now").click();
      await expect(dialog).toContainText("waits for approval");
      await button(dialog, "Done").click();
      await expect(page.getByRole("region", { name: "Waiting" })).toContainText("1 column removed");
      await expectAccessible(page);

      await button(page, "Review").click();
      await button(dialog, "Apply").click();
      await expect(cell(page, "5")).toBeVisible();
      await expect(heading(page, "Note")).toHaveCount(0);
    });

    await test.step("allow removals", async () => {
      await chooseTool(page, "Automatic updates");
      await dialog.getByLabel("Allow removals").check();
      await button(dialog, "Save").click();
      await expect(dialog).toHaveCount(0);

      served = { status: 200, text: "Level\n6\n" };
      await chooseTool(page, "Automatic updates");
      await button(dialog, "Check now").click();
      await expect(heading(page, "Gauge")).toHaveCount(0);
    });

    await test.step("stop following", async () => {
      await button(dialog, "Stop following").click();
      await expect(button(dialog, "Check now")).toHaveCount(0);
      await expect(dialog.getByLabel("Feed address")).toBeEmpty();
    });
  } finally {
    await page.goto("about:blank");
    await cartable.stop();
    server.close();
  }
});
