import { execFileSync } from "node:child_process";
import type { Download, Locator, Page } from "@playwright/test";

export async function downloadBy(page: Page, control: Locator): Promise<Download> {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return file;
}

/** A PDF's text as Poppler reads it, laid out in lines. */
export async function textOf(file: Download, ...options: string[]): Promise<string> {
  const command = ["-layout", ...options, await file.path(), "-"];
  return execFileSync("pdftotext", command, { encoding: "utf8", stdio: "pipe" });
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
