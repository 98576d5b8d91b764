import type { Column } from "#shared/api/sheets.ts";
import { Problem } from "#shared/problem.ts";
import type { Cell } from "#shared/values/cell.ts";
import { cellRefused, cellText } from "../cell-text.ts";
import type { Exporter } from "../exporter.ts";
import { uniqueNames } from "../unique-names.ts";
import { hexCode, NOT_IN_XML, XML_DECLARATION, xmlAttribute, xmlText } from "../xml-text.ts";

const CODE = "character-not-in-xml";

const NAMESPACES =
  'xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

function faultIn(text: string): string | undefined {
  const character = NOT_IN_XML.exec(text)?.[0];
  return character && `has the character U+${hexCode(character)}, which XML cannot hold`;
}

function cellWriter(column: Column, name: string): (cell: Cell, row: number) => string {
  const nameFault = faultIn(name);
  if (nameFault) {
    const detail = `The name of the column ${column.id} ${nameFault}. Rename the column.`;
    throw new Problem(422, CODE, detail, { column: column.id });
  }
  const tag = `<cell name="${xmlAttribute(name)}"`;
  // Unmarked, the text "12" could not be told from the number.
  const opening = column.type === "text" ? `${tag} xsi:type="xs:string">` : `${tag}>`;
  return (cell, row) => {
    if (cell === null) return `${tag}/>`;
    const text = cellText(cell, column);
    const fault = faultIn(text);
    if (fault) throw cellRefused(CODE, column, row, fault);
    return `${opening}${xmlText(text)}</cell>`;
  };
}

export const xml: Exporter = {
  mediaType: "application/xml",
  async *write([table]) {
    const { columns } = table!;
    const writers = uniqueNames(columns).map((name, at) => cellWriter(columns[at]!, name));
    let count = 0;
    const writeRow = (row: Cell[]) => {
      count++;
      return `<row>${writers.map((write, at) => write(row[at]!, count)).join("")}</row>\n`;
    };
    yield `${XML_DECLARATION}<rows ${NAMESPACES}>\n`;
    for await (const rows of table!.rows(columns)) yield rows.map(writeRow).join("");
    yield "</rows>\n";
  },
};
