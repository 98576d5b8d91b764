import { expectAccessible } from "./support/axe.ts";
import { chartOf } from "./support/charts.ts";
import { newView, saveView, settings } from "./support/dashboard.ts";
import { makeShop } from "./support/editing.ts";
import { expect, test } from "./support/fixtures.ts";
import { bodyRows, button } from "./support/sheet.ts";

test("a view is made, changed in its address, saved, mended and deleted", async ({
  owner,
  cartable,
}) => {
  const { path, call } = await makeShop(cartable);
  const groupBy = settings(owner).getByLabel("Group by");
  await owner.goto(`${path}/items`);

  await test.step("a new chart starts from a guess, and gets a tab when saved", async () => {
    await newView(owner, "Chart");
    await groupBy.selectOption("Name");
    await saveView(owner, "<b>Prices</b>");
    await expect(chartOf(owner)).toContainText("bolt");
  });

  await test.step("a change outlasts a reload, until it is reset or saved", async () => {
    await button(owner, "Settings").click();
    await groupBy.selectOption("Size");
    await expect(owner).toHaveURL(/set\.x=/);
    await owner.reload();
    await expect(chartOf(owner)).toContainText("Medium");
    await owner.getByRole("link", { name: "Reset" }).click();
    await expect(chartOf(owner)).toContainText("bolt");
    await owner.goBack();
    await button(owner, "Save changes").click();
    await expect(owner).not.toHaveURL(/set\./);
    await expect(chartOf(owner)).toContainText("Medium");
  });

  await test.step("a column that has gone is named, and another chosen", async () => {
    await call("DELETE /sheets/items/columns/size");
    await owner.reload();
    await expect(owner.getByRole("alert")).toContainText("“size” of Items no longer exists");
    await button(owner, "Choose another").click();
    await owner.getByRole("dialog").getByRole("combobox").selectOption("Name");
    await expectAccessible(owner);
    await button(owner, "Save").click();
    await expect(chartOf(owner)).toContainText("bolt");
  });

  await test.step("deleting it leads back to the sheets", async () => {
    await button(owner, "View actions").click();
    await owner.getByRole("menuitem", { name: "Delete view" }).click();
    await button(owner, "Delete").click();
    await expect(bodyRows(owner)).toHaveCount(3);
    await expect(owner.getByRole("navigation", { name: "Views" })).toHaveCount(0);
  });
});
