import { hexCode, NOT_IN_XML, XML_DECLARATION, xmlAttribute } from "../xml-text.ts";

export const SCHEMAS = "http://schemas.openxmlformats.org";
export const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** The start of a part in SpreadsheetML. */
export const openPart = (root: string, attributes = ""): string =>
  `${XML_DECLARATION}<${root} xmlns="${SCHEMAS}/spreadsheetml/2006/main"${attributes}>`;

const NEEDS_CODE = new RegExp(`${NOT_IN_XML.source}|\\r|_(?=x[0-9a-fA-F]{4})`, "gu");

/** Excel writes what XML cannot hold as `_x0001_`. Text that looks like that is escaped in turn. */
export const withCodes = (text: string): string =>
  text.replace(NEEDS_CODE, (character) => `_x${hexCode(character)}_`);

/** A user's text as the value of an attribute. */
export const attribute = (text: string): string =>
  xmlAttribute(withCodes(text).replaceAll("\n", "_x000a_"));

/** Nothing where there are no items, as Excel refuses most empty lists. */
export const wrapped = (tag: string, items: readonly string[]): string =>
  items.length > 0 ? `<${tag}>${items.join("")}</${tag}>` : "";

export interface Part {
  kind: string;
  path: string;
  isExternal?: boolean;
}

/** Each part gets the id `rId1`, `rId2` and so on, by its place in the list. */
export function relationships(parts: readonly Part[]): string {
  const items = parts.map(({ kind, path, isExternal }, at) => {
    const target = `Target="${xmlAttribute(path)}"${isExternal ? ' TargetMode="External"' : ""}`;
    return `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${kind}" ${target}/>`;
  });
  const root = `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`;
  return `${XML_DECLARATION}${root}${items.join("")}</Relationships>`;
}
