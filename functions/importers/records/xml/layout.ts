import { limits } from "#shared/limits.ts";
import type { OutsideValue } from "../outside.ts";
import { localName } from "./elements.ts";
import type { ElementKind } from "./outline.ts";

/** Names that say nothing of their own, so that the `name` attribute must. */
const CELL_NAME =
  /^(cell|field|column|col|property|prop|attribute|attr|param|parameter|simpledata)$/i;
const LIST_NAME = /^(rows|records|items|data|dataset|list|table|results?|root)$/i;

const kindsIn = (kind: ElementKind) => [...kind.children.values()];

/** Whether these are like `<cell name="Price">5</cell>`, each a column of the parent's row. */
export function isNamedCell(kind: ElementKind): boolean {
  const { parent, count, labels } = kind;
  if (kind.labelled < count || kind.children.size > 0) return false;
  // Straight under the root there is no row for them to be the cells of.
  if (kind.path.length <= 2) return false;
  if (CELL_NAME.test(localName(kind.name))) return true;

  const labelsRecur = parent!.count === 1 || labels.size < count;
  const holdsOnlyText = kind.attributes.size === 1 && kind.firstText !== undefined;
  return kind.repeats && holdsOnlyText && labelsRecur && labels.size <= limits.sheetColumns;
}

const hasFields = (kind: ElementKind) => kind.children.size + kind.attributes.size > 0;

function isPluralOf(plural: string, singular: string): boolean {
  const [many, one] = [localName(plural).toLowerCase(), localName(singular).toLowerCase()];
  const forms = [`${one}s`, `${one}es`, `${one.slice(0, -1)}ies`, `${one}list`, `arrayof${one}`];
  return forms.includes(many);
}

/** Whether these form a list. `<books>` says so of `<book>` even where it has only one. */
export const isListed = (kind: ElementKind): boolean =>
  !isNamedCell(kind) &&
  (kind.repeats || (hasFields(kind) && isPluralOf(kind.parent!.name, kind.name)));

function listsIn(kind: ElementKind): ElementKind[] {
  const children = kindsIn(kind);
  // An element with cells is a row, whatever else it holds.
  if (children.length === 1 && isNamedCell(children[0]!)) return [];
  return children.flatMap((child) => {
    // The schema that .NET writes before a data set describes the records, and is none.
    if (/^xsd?:schema$/.test(child.name) || isNamedCell(child)) return [];
    const isLoneItem = children.length === 1 && LIST_NAME.test(kind.name) && holdsValues(child);
    return hasFields(child) && (isListed(child) || isLoneItem) ? [child] : listsIn(child);
  });
}

/** Has text fields, and no list that could be the file's records in its place. */
const holdsValues = (kind: ElementKind) =>
  kindsIn(kind).some((child) => child.firstText !== undefined) && listsIn(kind).length === 0;

/** Goes down through elements that only wrap another. */
function unwrapped(kind: ElementKind): ElementKind {
  const [only, other] = kindsIn(kind);
  if (!only || other || kind.repeats || kind.firstText !== undefined || isNamedCell(only))
    return kind;
  return only.repeats || hasFields(only) ? unwrapped(only) : kind;
}

/** A feed lists its own links before its entries, which are what the reader came for. */
const isAside = ({ name }: ElementKind) => Number(/^(link|category|meta)$/.test(localName(name)));

/** The kinds of element that are rows, the outermost first. */
export function findRecordKinds(root: ElementKind): ElementKind[] {
  const lists = listsIn(root).sort(
    (a, b) => isAside(a) - isAside(b) || a.path.length - b.path.length,
  );
  return lists.length > 0 ? lists : [unwrapped(root)];
}

/** The attributes and texts that belong to no record. */
export function valuesOutside(kind: ElementKind, records: readonly ElementKind[]): OutsideValue[] {
  if (records.includes(kind)) return [];
  const { line, firstText } = kind;
  const name = kind.path.join(".");
  return [
    ...Array.from(kind.attributes, ([key, text]) => ({ name: `${name}.${key}`, text, line })),
    ...(firstText === undefined ? [] : [{ name, text: firstText, line }]),
    ...kindsIn(kind).flatMap((child) => valuesOutside(child, records)),
  ];
}
