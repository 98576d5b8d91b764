import { stringifyStructRef } from "@borgar/fx";
import { printArea, SHEET_ROWS } from "./addresses.ts";
import { filePrefixOf } from "./catalogue.ts";
import { nameFault } from "./names.ts";
import type { Constant, Formula, Place, Reference } from "./tree.ts";
import { isError } from "./values.ts";

/** A file spells newer functions, variables and `@` differently from the formula bar. */
type Dialect = "typed" | "file";

const isPlain = (sheet: string) => nameFault(sheet) === undefined && !sheet.includes("\\");
const quoted = (text: string) => `'${text.replaceAll("'", "''")}'`;

/** A sheet's name as it stands before `!`. */
export const quoteSheet = (sheet: string): string => (isPlain(sheet) ? sheet : quoted(sheet));

function printPlace({ workbook, sheet, lastSheet }: Place): string {
  const sheets = [sheet, lastSheet].filter((name) => name !== undefined);
  if (workbook === undefined && sheet === undefined) return "";
  const [, folder = "", file = ""] = /^(.*[\\/])?(.*)$/s.exec(workbook ?? "")!;
  const isLink = /^\d+$/.test(workbook ?? "");
  // Without brackets, only a folder or an extension tells a workbook from a sheet.
  const standsAlone = sheet === undefined && (folder !== "" || /\.xl[a-z]{1,2}$/i.test(file));
  const book = workbook === undefined || standsAlone ? folder + file : `${folder}[${file}]`;
  const isBookPlain = workbook === undefined || isLink || isPlain(workbook);
  const text = book + sheets.join(":");
  return `${isBookPlain && sheets.every(isPlain) ? text : quoted(text)}!`;
}

export function printReference(reference: Reference, dialect: Dialect = "typed"): string {
  const place = printPlace(reference);
  if (reference.kind === "name") return place + reference.name;
  if (reference.kind === "table") {
    const { table = "", sections, columns } = reference;
    return (
      place + stringifyStructRef({ table, sections, columns }, { thisRow: dialect === "file" })
    );
  }
  const area = printArea(reference.area);
  // Past Excel's last row, a lone address would be read back as a name.
  const passesForName = (reference.area.rows?.last ?? 0) >= SHEET_ROWS && !/[$:]/.test(area);
  return place + (passesForName ? `${area}:${area}` : area);
}

function printConstant(value: Constant): string {
  if (typeof value === "string") return `"${value.replaceAll('"', '""')}"`;
  return isError(value) ? value.error : String(value).toUpperCase();
}

/** Excel refuses a file in which a formula has a text of more than 255 characters. */
const inShortPieces = (text: string): string =>
  `(${text
    .match(/[^]{1,127}/gu)!
    .map(printConstant)
    .join("&")})`;

function printBare(node: Formula, dialect: Dialect): string {
  const print = (child: Formula) => printNode(child, dialect);
  const isFile = dialect === "file";
  switch (node.type) {
    case "constant":
      return isFile && typeof node.value === "string" && node.value.length > 255
        ? inShortPieces(node.value)
        : printConstant(node.value);
    case "array":
      return `{${node.rows.map((row) => row.map(printConstant).join(",")).join(";")}}`;
    case "reference":
      return printReference(node.to, dialect);
    case "omitted":
      return "";
    case "variable":
      return isFile ? `_xlpm.${node.name}` : node.name;
    case "parentheses":
      return `(${print(node.inner)})`;
    case "unary": {
      const operand = print(node.operand);
      if (isFile && node.operator === "@") return `_xlfn.SINGLE(${operand})`;
      if (isFile && node.operator === "#") return `_xlfn.ANCHORARRAY(${operand})`;
      return "%#".includes(node.operator) ? operand + node.operator : node.operator + operand;
    }
    case "operation":
      return node.operands
        .map((part, index) => print(part) + (node.operators[index] ?? ""))
        .join("");
    case "call":
      return `${isFile ? filePrefixOf(node.name) : ""}${node.name}(${node.args.map(print).join(",")})`;
  }
}

const printNode = (node: Formula, dialect: Dialect): string =>
  (node.before ?? "") + printBare(node, dialect) + (node.after ?? "");

/** In A1 and English, starting with `=`. */
export const printFormula = (formula: Formula): string => `=${printNode(formula, "typed")}`;

/** As an XLSX file holds it, without `=`. */
export const printForFile = (formula: Formula): string => printNode(formula, "file");
