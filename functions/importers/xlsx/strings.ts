import { Problem } from "#shared/problem.ts";
import type { SourceFile } from "../importer.ts";
import { mebibytes } from "../too-large.ts";
import { parse } from "./xml.ts";

/** The shared strings are the one part that is held whole, in up to twice this much memory. */
const MOST_BYTES = 384 * 2 ** 20;

/** Characters that XML cannot hold are written like `_x000D_`. */
export const unescaped = (text: string): string =>
  text.includes("_x")
    ? text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
        String.fromCharCode(parseInt(code, 16)),
      )
    : text;

/** Gathers a string from its runs of rich text, without the phonetic guides of East Asian text. */
export class StringGatherer {
  private gathered = "";
  private inText = false;
  private inGuide = false;

  open(name: string): void {
    if (name === "t") this.inText = true;
    else if (name === "rPh") this.inGuide = true;
  }

  text(text: string): void {
    if (this.inText && !this.inGuide) this.gathered += text;
  }

  close(name: string): void {
    if (name === "t") this.inText = false;
    else if (name === "rPh") this.inGuide = false;
  }

  take(): string {
    const text = unescaped(this.gathered);
    this.gathered = "";
    return text;
  }
}

export async function readSharedStrings(part: SourceFile | undefined): Promise<string[]> {
  const strings: string[] = [];
  if (!part) return strings;
  if (part.size > MOST_BYTES) {
    const detail = `The workbook has more than ${mebibytes(MOST_BYTES)} of text, the limit for XLSX.`;
    throw new Problem(422, "workbook-too-large", `${detail} Save its sheets as CSV.`);
  }

  const gatherer = new StringGatherer();
  await parse(part, {
    open: (name) => gatherer.open(name),
    text: (text) => gatherer.text(text),
    close(name) {
      if (name === "si") strings.push(gatherer.take());
      else gatherer.close(name);
    },
  });
  return strings;
}
