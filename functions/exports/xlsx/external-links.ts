import { parseAddress } from "#shared/formulas/addresses.ts";
import { nameKey } from "#shared/formulas/names.ts";
import { isSameFile } from "#shared/formulas/parse.ts";
import { printFormula } from "#shared/formulas/print.ts";
import type { Reference } from "#shared/formulas/tree.ts";
import type { ExternalBook } from "../../formulas/exchange.ts";
import { typedValue } from "./cells.ts";
import { attribute, openPart, RELATIONSHIPS, wrapped, type Part } from "./markup.ts";

const isSame = (a: string | undefined, b: string | undefined) =>
  nameKey(a ?? "") === nameKey(b ?? "");

/** The other workbooks that a file's formulas refer to, each by a number from 1. */
export class ExternalLinks {
  private readonly linked: ExternalBook[];

  constructor(
    known: readonly ExternalBook[],
    private readonly ownFile: string | undefined,
  ) {
    this.linked = known.map((book) => ({
      ...book,
      sheets: [...book.sheets],
      names: [...book.names],
    }));
  }

  books(): readonly ExternalBook[] {
    return this.linked;
  }

  /** 0 is the workbook itself. A link must list each sheet and name that a formula uses. */
  numberOf(reference: Reference, file: string): number {
    if (file === this.ownFile) return 0;
    const book =
      this.linked.find((one) => one.file === file) ??
      this.linked.find((one) => isSameFile(one.file, file)) ??
      this.linked[this.linked.push({ file, sheets: [], names: [] }) - 1]!;
    for (const name of [reference.sheet, reference.lastSheet]) {
      if (name === undefined || book.sheets.some((sheet) => isSame(sheet.name, name))) continue;
      book.sheets.push({ name, cells: {} });
    }
    if (reference.kind === "name") {
      const { name, sheet: scope } = reference;
      if (!book.names.some((one) => isSame(one.name, name) && isSame(one.scope, scope))) {
        book.names.push({ name, scope, formula: "" });
      }
    }
    return this.linked.indexOf(book) + 1;
  }
}

export function linkTarget({ file }: ExternalBook): Part {
  const escaped = file.replace(/[\p{Cc}%# "<>]/gu, encodeURIComponent);
  const path = /^(?:[A-Z]:|\\\\)/i.test(file) ? `file:///${escaped}` : escaped;
  return { kind: "externalLinkPath", path, isExternal: true };
}

function cachedRows(cells: ExternalBook["sheets"][number]["cells"]): string {
  const placed = Object.entries(cells)
    .map(([address, value]) => ({ ...parseAddress(address)!, address, value }))
    .sort((a, b) => a.row - b.row || a.column - b.column);
  const rows = new Map<number, string>();
  for (const { row, address, value } of placed) {
    const [type, stored] = typedValue(value);
    rows.set(row, `${rows.get(row) ?? ""}<cell r="${address}"${type}>${stored}</cell>`);
  }
  return [...rows].map(([row, xml]) => `<row r="${row + 1}">${xml}</row>`).join("");
}

export function externalLinkXml({ sheets, names }: ExternalBook): string {
  const sheetNames = sheets.map(({ name }) => `<sheetName val="${attribute(name)}"/>`);
  const definedNames = names.map(({ name, scope, formula }) => {
    const text = typeof formula === "string" ? formula : printFormula(formula);
    const meaning = text && ` refersTo="${attribute(text)}"`;
    const sheetId = sheets.findIndex((sheet) => isSame(sheet.name, scope));
    return `<definedName name="${attribute(name)}"${meaning}${sheetId < 0 ? "" : ` sheetId="${sheetId}"`}/>`;
  });
  const data = sheets.map(
    ({ cells }, at) => `<sheetData sheetId="${at}">${cachedRows(cells)}</sheetData>`,
  );
  return [
    `${openPart("externalLink")}<externalBook xmlns:r="${RELATIONSHIPS}" r:id="rId1">`,
    wrapped("sheetNames", sheetNames),
    wrapped("definedNames", definedNames),
    wrapped("sheetDataSet", data),
    "</externalBook></externalLink>",
  ].join("");
}
