// Reads XLSX files with none of Cartable's own code, so that tests can hold it against them.
import { buffer } from "node:stream/consumers";
import { SaxesParser } from "saxes";
import { ZipFile } from "yazl";
import { unzip } from "./exports.ts";

export interface FileCell {
  /** An error is its text. Absent for a formula without a saved result. */
  value?: string | number | boolean;
  hasFormula: boolean;
}

type Attributes = Record<string, string>;

/** Every element in the order of closing, with all the text inside it and its children's names. */
function elementsOf(xml = "<none/>") {
  type Element = { name: string; attributes: Attributes; text: string; parts: Attributes };
  const open: Element[] = [];
  const closed: Element[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) =>
    open.push({ name, attributes, text: "", parts: {} }),
  );
  parser.on("text", (text) => open.forEach((element) => (element.text += text)));
  parser.on("closetag", () => {
    const element = open.pop()!;
    if (open.length > 0) open.at(-1)!.parts[element.name] = element.text;
    closed.push(element);
  });
  parser.write(xml).close();
  return (wanted: string) => closed.filter(({ name }) => name === wanted);
}

/** By sheet and address, such as `Data!B2`. */
export async function cellsOfFile(file: Buffer): Promise<Map<string, FileCell>> {
  const parts = await unzip(file);
  const strings = elementsOf(parts["xl/sharedStrings.xml"])("si").map(({ text }) => text);
  const links = elementsOf(parts["xl/_rels/workbook.xml.rels"])("Relationship");
  const cells = new Map<string, FileCell>();
  for (const { attributes: sheet } of elementsOf(parts["xl/workbook.xml"])("sheet")) {
    const path = links.find((link) => link.attributes.Id === sheet["r:id"])!.attributes.Target;
    for (const { attributes, parts: inner } of elementsOf(parts[`xl/${path}`])("c")) {
      const { r, t = "n" } = attributes;
      const stored = inner.is ?? inner.v;
      const typed = { n: Number(stored), b: stored === "1", s: strings[Number(stored)] };
      const value = stored && (t in typed ? typed[t as keyof typeof typed] : stored);
      if (value === undefined && !("f" in inner)) continue;
      cells.set(`${sheet.name}!${r}`, { value, hasFormula: "f" in inner });
    }
  }
  return cells;
}

/** The workbook with its formulas' results removed, so that no reader can merely repeat them. */
export async function withoutResults(file: Buffer): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [path, xml] of Object.entries(await unzip(file))) {
    if (path.endsWith("/")) continue;
    const bare = xml.replace(/(?: t="\w+")?>(<f[ >][^<]*(?:<\/f>)?)<v[ >][^<]*<\/v>/g, ">$1");
    if (/(<\/f>|<f [^>]*\/>)<v/.test(bare)) throw new Error(`A result is left in ${path}.`);
    zip.addBuffer(Buffer.from(bare), path);
  }
  zip.end();
  return buffer(zip.outputStream);
}

/** Numbers may differ in their last digits, as programs add and solve in different orders. */
export const isSameResult = (a: unknown, b: unknown): boolean =>
  typeof a === "number" && typeof b === "number"
    ? Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b))
    : a !== undefined && a === b;
