import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { paths } from "../../infra/local/paths.ts";
import { callApi, importFile } from "./support/api.ts";
import { expectAccessible } from "./support/axe.ts";
import { expect, test } from "./support/fixtures.ts";

const awkward = `it's "$(touch run)" \\ <b>`;
const text = "It's $(id),Unit Price,null,lat,lon\nplain,5,x,52.1,4.9\nplain,7,y,52.2,4.8";

test("the API page's examples run as they are copied, whatever the sheet holds", async ({
  owner: page,
  context,
  cartable,
}) => {
  const [, , workbook, sheet] = (
    await importFile(cartable, { name: "Bob's list.csv", text })
  ).split("/");
  const address = `/workbooks/${workbook}/sheets/${sheet}`;
  await callApi(cartable, "PATCH", `${address}/columns/it_s___id_`, {
    choices: [awkward, "plain"],
  });
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`/w/${workbook}/_api?sheet=${sheet}`);

  const cwd = mkdtempSync(join(tmpdir(), "cartable-"));
  const env = { PATH: process.env.PATH, CARTABLE_KEY: cartable.adminKey, XDG_STATE_HOME: cwd };
  const run = async (program: string, ...args: string[]) =>
    (await promisify(execFile)(program, args, { cwd, env })).stdout;
  async function copy(language: string, task: string) {
    await page.getByRole("button", { name: language, exact: true }).click();
    await expect(page.getByRole("button", { name: language, pressed: true })).toBeVisible();
    await page.getByRole("button", { name: `Copy: ${task}` }).click();
    await expect(page.locator("main")).not.toContainText(cartable.adminKey);
    return page.evaluate(() => navigator.clipboard.readText());
  }

  try {
    const added = JSON.parse(await run("bash", "-c", await copy("curl", "Add a row")));
    expect(added).toMatchObject({ _id: 3, it_s___id_: awkward });
    const { rows } = JSON.parse(await run("bash", "-c", await copy("curl", "Read rows")));
    expect(rows.map((row) => row.unit_price)).toEqual([7, 5, 1]);

    const stdin = { contents: await copy("JavaScript", "Add a row"), resolveDir: process.cwd() };
    const alias = { cartable: "./client/index.ts" };
    const [script] = buildSync({
      stdin,
      alias,
      bundle: true,
      format: "esm",
      write: false,
    }).outputFiles;
    writeFileSync(join(cwd, "add.mjs"), script!.text);
    expect(await run(process.execPath, "add.mjs")).toBe("4\n");
    expect(await callApi(cartable, "GET", `${address}/rows/4`)).toMatchObject({
      it_s___id_: awkward,
    });

    const installed = `cartable() { node '${join(paths.cli, "cartable.js")}' "$@"; }\n`;
    await run("bash", "-c", installed + (await copy("Command", "Export to Excel")));
    expect(readdirSync(cwd).sort()).toEqual(["add.mjs", `${sheet}.xlsx`]);
  } finally {
    rmSync(cwd, { recursive: true });
  }

  const headers = { authorization: `Bearer ${cartable.adminKey}` };
  for (const name of ["OData", "OGC API Features", "TileJSON"]) {
    const url = await page.getByRole("textbox", { name }).inputValue();
    expect((await fetch(url, { headers })).status, name).toBe(200);
  }
  await page.reload();
  await expect(page.getByRole("button", { name: "Command", pressed: true })).toBeVisible();
  await expectAccessible(page);
});
