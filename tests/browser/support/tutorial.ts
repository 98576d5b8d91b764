import { readFileSync } from "node:fs";
import { expect, test, type Page } from "@playwright/test";

const FENCE = /^```(\w+)\n([^]*?)^```$/gm;

/** One numbered section of the tutorial. Its bold and code words must all be used, in their order. */
export class Section {
  readonly title: string;
  readonly unused: string[];

  constructor(private readonly text: string) {
    this.title = text.slice(0, text.indexOf("\n"));
    const marked = text.replace(FENCE, "").matchAll(/\*\*(.+?)\*\*|`(.+?)`/g);
    this.unused = [...marked].map(([, control, value]) => (control ?? value)!);
  }

  /** Gives the words back, if they are what the reader meets next. */
  says = (words: string): string => {
    expect(this.unused.shift(), `the next marked words of "${this.title}"`).toBe(words);
    return words;
  };

  block = (language: string): string =>
    [...this.text.matchAll(FENCE)].find(([, name]) => name === language)![2]!;
}

export function readTutorial(): Section[] {
  const sections = readFileSync("docs/tutorial.md", "utf8")
    .split(/^## /m)
    .filter((text) => /^\d/.test(text));
  return sections.map((text) => new Section(text));
}

let pictureCount = 0;

/** With `SCREENSHOTS` set to a folder, pictures the page there, if asked also dark and on a phone. */
export async function picture(page: Page, { everyLook = false } = {}): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  const number = String(++pictureCount).padStart(2, "0");
  const take = async (look: string) => {
    await page.waitForTimeout(500);
    await page.screenshot({ path: `${folder}/${number}-${look}.png` });
  };

  await take("wide");
  if (!everyLook) return;
  await page.emulateMedia({ colorScheme: "dark" });
  await take("dark");
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize({ width: 390, height: 800 });
  await take("phone");
  await page.setViewportSize(test.info().project.use.viewport!);
}
