import { readFile } from "node:fs/promises";
import type { Download, Locator, Page } from "@playwright/test";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";

export async function downloadBy(page: Page, control: Locator): Promise<Download> {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return file;
}

/** A PDF's text as PDF.js reads it, with a space between its runs. */
export async function textOf(file: Download, password?: string): Promise<string> {
  const data = new Uint8Array(await readFile(await file.path()));
  const loading = getDocument({ data, password, verbosity: 0 });
  try {
    const pdf = await loading.promise;
    const runs: string[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const { items } = await (await pdf.getPage(number)).getTextContent();
      runs.push(...items.flatMap((item) => ("str" in item && item.str.trim()) || []));
    }
    return runs.join(" ");
  } finally {
    await loading.destroy();
  }
}

export const pages = (page: Page): Locator =>
  page.getByRole("region", { name: "Pages", exact: true });

export const block = (page: Page, name: string | RegExp): Locator =>
  page.getByRole("tree", { name: "Blocks" }).getByRole("treeitem", { name });

export const openTab = (page: Page, name: string): Promise<void> =>
  page.getByRole("tab", { name }).click();

export async function addBlock(page: Page, name: string): Promise<Locator> {
  await page.getByRole("button", { name: "Add", exact: true }).click();
  const palette = page.getByRole("dialog", { name: "Add a block" });
  await palette.getByRole("button", { name, exact: true }).click();
  return page.getByRole("region", { name: `${name} settings` });
}
