// The parts that tie the pages together, and those that describe the document.
import type { DocumentProperties } from "#shared/api/reports/output.ts";
import { escaped, XML_DECLARATION } from "../../../exports/xml-text.ts";
import type { OutlineEntry } from "../navigation.ts";
import { PRODUCER } from "../writer.ts";
import { DOCUMENT, DOCUMENT_FOLDER, OPEN_XML, relationshipsPart, XPS } from "./markup.ts";

const SEQUENCE = "/FixedDocumentSequence.fdseq";
const STRUCTURE = `${DOCUMENT_FOLDER}/Structure/DocStructure.struct`;
const CORE = "/docProps/core.xml";
const EXTENDED = "/docProps/app.xml";

const TYPES = {
  rels: "application/vnd.openxmlformats-package.relationships+xml",
  fdseq: "application/vnd.ms-package.xps-fixeddocumentsequence+xml",
  fdoc: "application/vnd.ms-package.xps-fixeddocument+xml",
  fpage: "application/vnd.ms-package.xps-fixedpage+xml",
  struct: "application/vnd.ms-package.xps-documentstructure+xml",
  odttf: "application/vnd.ms-package.obfuscated-opentype",
  png: "image/png",
  jpeg: "image/jpeg",
};
const OVERRIDES = {
  [CORE]: "application/vnd.openxmlformats-package.core-properties+xml",
  [EXTENDED]: "application/vnd.openxmlformats-officedocument.extended-properties+xml",
};

export function contentTypesPart(): [string, string] {
  const entries = [
    ...Object.entries(TYPES).map(
      ([end, type]) => `<Default Extension="${end}" ContentType="${type}"/>`,
    ),
    ...Object.entries(OVERRIDES).map(
      ([part, type]) => `<Override PartName="${part}" ContentType="${type}"/>`,
    ),
  ];
  return [
    "/[Content_Types].xml",
    xml("Types", `${OPEN_XML}/package/2006/content-types`, entries.join("")),
  ];
}

function xml(root: string, namespace: string, content: string, attributes = ""): string {
  return `${XML_DECLARATION}<${root} xmlns="${namespace}"${attributes}>${content}</${root}>`;
}

const element = (name: string, text: string | undefined): string =>
  text ? `<${name}>${escaped(text)}</${name}>` : "";

export function rootParts(properties: DocumentProperties = {}): [string, string][] {
  const created = new Date().toISOString().replace(/\.\d+/, "");
  const core = [
    element("dc:title", properties.title),
    element("dc:creator", properties.author),
    element("dc:subject", properties.subject),
    element("dc:language", properties.language),
    element("keywords", properties.keywords?.join(", ")),
    `<dcterms:created xsi:type="dcterms:W3CDTF">${created}</dcterms:created>`,
  ];
  const prefixes =
    ' xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/"' +
    ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
  // The core properties have no place for these two, so they go where Office keeps them.
  const extended =
    element("Application", properties.creator ?? PRODUCER) + element("Company", properties.company);
  const office = `${OPEN_XML}/officeDocument/2006`;
  return [
    relationshipsPart("/", [
      { type: `${XPS}/fixedrepresentation`, target: SEQUENCE },
      { type: `${OPEN_XML}/package/2006/relationships/metadata/core-properties`, target: CORE },
      { type: `${office}/relationships/extended-properties`, target: EXTENDED },
    ]),
    [SEQUENCE, xml("FixedDocumentSequence", XPS, `<DocumentReference Source="${DOCUMENT}"/>`)],
    [
      CORE,
      xml(
        "coreProperties",
        `${OPEN_XML}/package/2006/metadata/core-properties`,
        core.join(""),
        prefixes,
      ),
    ],
    [EXTENDED, xml("Properties", `${office}/extended-properties`, extended)],
  ];
}

export interface ListedPage {
  part: string;
  /** Its `Width` and `Height` attributes. */
  size: string;
  /** The names of the elements on it that links may lead to. */
  targets: readonly string[];
}

export interface DocumentContents {
  pages: readonly ListedPage[];
  outline: readonly OutlineEntry[];
  addressOf: (anchor: string) => string;
  language: string;
  /** The parts of the fonts whose licence forbids editing the document. */
  printOnlyFonts: readonly string[];
}

export function documentParts(contents: DocumentContents): [string, string][] {
  const { pages, outline, addressOf, language, printOnlyFonts } = contents;
  const parts: [string, string][] = [
    [DOCUMENT, xml("FixedDocument", XPS, pages.map(pageContent).join("\n"))],
  ];
  const related = printOnlyFonts.map((target) => ({ type: `${XPS}/restricted-font`, target }));
  if (outline.length > 0) {
    const entries = (list: readonly OutlineEntry[], level: number): string[] =>
      list.flatMap(({ title, anchor, children }) => [
        `<OutlineEntry OutlineLevel="${level}" OutlineTarget="${addressOf(anchor)}" ` +
          `Description="${escaped(title)}"/>`,
        ...entries(children, level + 1),
      ]);
    const content =
      `<DocumentStructure.Outline><DocumentOutline xml:lang="${language}">` +
      `${entries(outline, 1).join("\n")}</DocumentOutline></DocumentStructure.Outline>`;
    parts.push([STRUCTURE, xml("DocumentStructure", `${XPS}/documentstructure`, content)]);
    related.push({ type: `${XPS}/documentstructure`, target: STRUCTURE });
  }
  return related.length > 0 ? [...parts, relationshipsPart(DOCUMENT, related)] : parts;
}

function pageContent({ part, size, targets }: ListedPage): string {
  const list = targets.map((name) => `<LinkTarget Name="${name}"/>`).join("");
  const inner = list && `<PageContent.LinkTargets>${list}</PageContent.LinkTargets>`;
  return `<PageContent Source="${part}" ${size}>${inner}</PageContent>`;
}
