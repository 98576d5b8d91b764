import { hexCode, NOT_IN_XML, XML_DECLARATION } from "../xml-text.ts";

export const SCHEMAS = "http://schemas.openxmlformats.org";

/** The start of a part in SpreadsheetML. */
export const openPart = (root: string, attributes = ""): string =>
  `${XML_DECLARATION}<${root} xmlns="${SCHEMAS}/spreadsheetml/2006/main"${attributes}>`;

const NEEDS_CODE = new RegExp(`${NOT_IN_XML.source}|\\r|_(?=x[0-9a-fA-F]{4})`, "gu");

/** Excel writes what XML cannot hold as `_x0001_`. Text that looks like that is escaped in turn. */
export const withCodes = (text: string): string =>
  text.replace(NEEDS_CODE, (character) => `_x${hexCode(character)}_`);
