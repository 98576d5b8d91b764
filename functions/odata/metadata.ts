import { textTests } from "#shared/filters/filter.ts";
import type { ColumnType } from "#shared/values/cell.ts";
import { escaped, XML_DECLARATION } from "../exports/xml-text.ts";
import type { ColumnState, SheetState, WorkbookState } from "../workbooks/state.ts";

export const NAMESPACE = "Cartable";
/** The annotation that holds what was typed into a cell that does not fit its column. */
export const TYPED_TERM = "Typed";

const VOCABULARIES = "https://oasis-tcs.github.io/odata-vocabularies/vocabularies";

const edmTypes: Record<ColumnType, Record<string, string>> = {
  text: { Type: "Edm.String" },
  integer: { Type: "Edm.Int64" },
  number: { Type: "Edm.Double" },
  boolean: { Type: "Edm.Boolean" },
  date: { Type: "Edm.Date" },
  datetime: { Type: "Edm.DateTimeOffset", Precision: "3" },
  // As WKT, which a spreadsheet's cell can hold and map visuals read.
  geometry: { Type: "Edm.String" },
};

function element(name: string, attributes: Record<string, string>, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(value)}"`);
  const start = name + written.join("");
  return children.length > 0 ? `<${start}>${children.join("")}</${name}>` : `<${start}/>`;
}

const description = (text: string): string =>
  element("Annotation", { Term: "Core.Description", String: text });

const lacking = (term: string, property: string): string =>
  element(
    "Annotation",
    { Term: `Capabilities.${term}` },
    element("Record", {}, element("PropertyValue", { Property: property, Bool: "false" })),
  );

const reference = (alias: string): string =>
  element(
    "edmx:Reference",
    { Uri: `${VOCABULARIES}/Org.OData.${alias}.V1.xml` },
    element("edmx:Include", { Namespace: `Org.OData.${alias}.V1`, Alias: alias }),
  );

/** Ids are in lower case, so this is never the name of a column, or of anything else here. */
const typeName = ({ id }: SheetState): string => `${id}_Row`;

const property = ({ id, name, type }: ColumnState): string =>
  element("Property", { Name: id, ...edmTypes[type] }, description(name));

const entityType = (sheet: SheetState): string =>
  element(
    "EntityType",
    { Name: typeName(sheet) },
    element("Key", {}, element("PropertyRef", { Name: "_id" })),
    element("Property", { Name: "_id", Type: "Edm.Int64", Nullable: "false" }),
    ...sheet.columns.map(property),
  );

const entitySet = (sheet: SheetState): string =>
  element(
    "EntitySet",
    { Name: sheet.id, EntityType: `${NAMESPACE}.${typeName(sheet)}` },
    description(sheet.name),
    lacking("InsertRestrictions", "Insertable"),
    lacking("UpdateRestrictions", "Updatable"),
    lacking("DeleteRestrictions", "Deletable"),
    lacking("ExpandRestrictions", "Expandable"),
  );

/** Tells Power Query which steps it may hand over, and which it must do itself. */
const filterFunctions = element(
  "Annotation",
  { Term: "Capabilities.FilterFunctions" },
  element("Collection", {}, ...textTests.map((name) => element("String", {}, name))),
);

/** The workbook's sheets and columns in OData's schema language, CSDL. */
export function metadataDocument({ name, sheets }: WorkbookState): string {
  const schema = element(
    "Schema",
    { xmlns: "http://docs.oasis-open.org/odata/ns/edm", Namespace: NAMESPACE },
    element("Term", { Name: TYPED_TERM, Type: "Edm.String" }),
    ...sheets.map(entityType),
    element(
      "EntityContainer",
      { Name: "Workbook" },
      ...sheets.map(entitySet),
      description(name),
      filterFunctions,
    ),
  );
  return (
    XML_DECLARATION +
    element(
      "edmx:Edmx",
      { "xmlns:edmx": "http://docs.oasis-open.org/odata/ns/edmx", Version: "4.0" },
      reference("Core"),
      reference("Capabilities"),
      element("edmx:DataServices", {}, schema),
    )
  );
}
