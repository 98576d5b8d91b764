import { parseAddress, printAddress } from "#shared/formulas/addresses.ts";
import { limits } from "#shared/limits.ts";
import type { ExternalBook } from "../../formulas/exchange.ts";
import type { SourceFile } from "../importer.ts";
import { parsedOrText } from "./formula-reader.ts";
import type { Parts } from "./parts.ts";
import { storedValue } from "./stored-value.ts";
import { unescaped } from "./strings.ts";
import { parse, relationshipId, type Attributes } from "./xml.ts";

/** `file:///C:\My%20rates.xls` as a formula shows it: `C:\My rates.xls`. */
function pathOf(target: string): string {
  const path = target.replace(/^file:\/\/\/(?=[A-Z]:|\\\\)/i, "").replace(/^file:\/\/(?=\/)/i, "");
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** `room` counts down the cached cells and names that may still be kept, over all links. */
async function readBook(part: SourceFile, parts: Parts, room: { left: number }) {
  const book: Omit<ExternalBook, "file"> = { sheets: [], names: [] };
  let linkId: string | undefined;
  let sheet: ExternalBook["sheets"][number] | undefined;
  let cell: Attributes = {};
  let stored: string | undefined;
  await parse(part, {
    open(element, attributes) {
      const { val = "", name = "", refersTo = "#REF!", sheetId } = attributes;
      if (element === "externalBook") linkId = relationshipId(attributes);
      else if (element === "sheetData") sheet = book.sheets[Number(sheetId)];
      else if (element === "cell") cell = attributes;
      else if (element === "v") stored = "";
      else if (element === "sheetName" && room.left-- > 0) {
        book.sheets.push({ name: unescaped(val), cells: {} });
      } else if (element === "definedName" && room.left-- > 0) {
        const scope = book.sheets[Number(sheetId)]?.name;
        const formula = parsedOrText(refersTo.replace(/^=/, ""));
        book.names.push({ name, formula, ...(scope !== undefined && { scope }) });
      }
    },
    text(text) {
      if (stored !== undefined) stored += text;
    },
    close(element) {
      if (element !== "v") return;
      const position = parseAddress(cell.r ?? "");
      if (sheet && position && room.left-- > 0) {
        sheet.cells[printAddress(position)] = storedValue(cell.t, stored ?? "");
      }
      stored = undefined;
    },
  });
  const link = (await parts.relationshipsOf(part)).find(({ id }) => id === linkId);
  return link && { file: pathOf(link.target), ...book };
}

/**
 * What the file remembers of other workbooks, in the order by which its formulas number them.
 * A link to anything else, such as a program, is `undefined`. No link is ever followed.
 */
export async function readExternalBooks(
  links: readonly (SourceFile | undefined)[],
  parts: Parts,
): Promise<(ExternalBook | undefined)[]> {
  const room = { left: limits.looseCells };
  const books: (ExternalBook | undefined)[] = [];
  for (const part of links) books.push(part && (await readBook(part, parts, room)));
  return books;
}
