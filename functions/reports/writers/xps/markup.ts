import { XML_DECLARATION } from "../../../exports/xml-text.ts";

export const XPS = "http://schemas.microsoft.com/xps/2005/06";
export const OPEN_XML = "http://schemas.openxmlformats.org";

export const DOCUMENT_FOLDER = "/Documents/1";
export const DOCUMENT = `${DOCUMENT_FOLDER}/FixedDocument.fdoc`;

/** XPS measures in 1/96 inch. */
export const UNITS_PER_POINT = 96 / 72;

export interface Relationship {
  type: string;
  target: string;
}

/** The name and the content of the part that lists what `part` relates to. */
export function relationshipsPart(part: string, list: readonly Relationship[]): [string, string] {
  const entries = list.map(
    ({ type, target }, index) => `<Relationship Id="R${index}" Type="${type}" Target="${target}"/>`,
  );
  return [
    part.replace(/[^/]*$/, "_rels/$&.rels"),
    `${XML_DECLARATION}<Relationships xmlns="${OPEN_XML}/package/2006/relationships">` +
      `${entries.join("")}</Relationships>`,
  ];
}
