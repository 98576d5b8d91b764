import { expect, type Locator, type Page } from "@playwright/test";
import type { TestFile } from "./files.ts";

export const bytesOf = ({ text }: TestFile): Buffer => Buffer.from(text, "latin1");

/** Picks files, or paths on disk, in the chooser that a button opens. */
export async function chooseFiles(opener: Locator, files: TestFile[] | string): Promise<void> {
  const opening = opener.page().waitForEvent("filechooser");
  await opener.click();
  const chooser = await opening;
  await chooser.setFiles(
    typeof files === "string"
      ? files
      : files.map((file) => ({ name: file.name, mimeType: "", buffer: bytesOf(file) })),
  );
}

export const uploadRow = (page: Page, name: string): Locator =>
  page.getByRole("listitem").filter({ has: page.getByText(name, { exact: true }) });

/** Holds back every chunk from an offset on, until the function that it resolves to is called. */
export async function holdChunks(page: Page, from = 0): Promise<() => void> {
  let isHolding = true;
  const held: (() => void)[] = [];
  await page.route("**/api/uploads/*", async (route) => {
    const offset = Number(route.request().headers()["upload-offset"] ?? -1);
    if (isHolding && offset >= from) await new Promise<void>((resolve) => held.push(resolve));
    await route.fallback();
  });
  return () => {
    isHolding = false;
    for (const release of held) release();
  };
}

/** Resolves once the image has been decoded, to its width in its own pixels. */
export async function pictureWidth(image: Locator): Promise<number> {
  await expect(image).toHaveJSProperty("complete", true);
  return image.evaluate(({ naturalWidth }: HTMLImageElement) => naturalWidth);
}
