import { OWN_VALUE, addField, type Fields, type Value } from "../value.ts";
import { childrenOf, markupOf, textOf, type XmlElement } from "./elements.ts";
import { isListed, isNamedCell } from "./layout.ts";
import { isMetaAttribute, type ElementKind } from "./outline.ts";

/** What the whole file has shown of one kind of element. Without it, each element speaks for itself. */
export interface Role {
  isCell: boolean;
  isListed: boolean;
  isProse: boolean;
  /** It has only text. Most elements do, so they get a short cut. */
  isPlain: boolean;
  children: Map<string, Role>;
}

export const roleOf = (kind: ElementKind): Role => ({
  isCell: isNamedCell(kind),
  isListed: isListed(kind),
  isProse: kind.isMixed && !isListed(kind),
  isPlain: kind.children.size === 0 && kind.attributes.size === (isNamedCell(kind) ? 1 : 0),
  children: new Map(Array.from(kind.children, ([name, child]) => [name, roleOf(child)])),
});

/** Space with a line break in it is the file's indentation. */
const isIndented = (text: string) => /^[ \t]*\n[ \t]/.test(text) && /\n[ \t]*$/.test(text);

function ownText(element: XmlElement, role: Role | undefined): string {
  const text = role?.isProse ? markupOf(element) : textOf(element);
  // Cartable's own export writes <cell>, and never indents it.
  const isExactCell = role?.isCell && (element.name === "cell" || !isIndented(text));
  const isExact = element.attributes["xml:space"] === "preserve" || isExactCell;
  return isExact ? text : text.trim();
}

function addChildren(fields: Fields, children: XmlElement[], role: Role | undefined): void {
  const lists = new Map<string, Value[]>();
  const counts = new Map<string, number>();
  if (!role) for (const { name } of children) counts.set(name, (counts.get(name) ?? 0) + 1);

  for (const child of children) {
    const childRole = role?.children.get(child.name);
    const value = elementValue(child, childRole);
    if (childRole?.isCell) {
      addField(fields, child.attributes.name!, value);
    } else if (!(childRole?.isListed ?? counts.get(child.name)! > 1)) {
      addField(fields, child.name, value);
    } else if (lists.has(child.name)) {
      lists.get(child.name)!.push(value);
    } else {
      const list = [value];
      lists.set(child.name, list);
      addField(fields, child.name, list);
    }
  }
}

/** An element as a record, or as its text where it has nothing else. */
export function elementValue(element: XmlElement, role?: Role): Value {
  const text = ownText(element, role);
  if (role?.isPlain) return text || null;

  const children = role?.isProse ? [] : childrenOf(element);
  const fields: Fields = new Map();
  for (const [name, value] of Object.entries(element.attributes)) {
    if (isMetaAttribute(name) || (role?.isCell && name === "name")) continue;
    const isOwnValue = role?.isCell && name === "value" && text === "";
    const isTaken = role ? role.children.has(name) : children.some((child) => child.name === name);
    fields.set(isOwnValue ? OWN_VALUE : isTaken ? `@${name}` : name, value);
  }
  if (fields.size === 0 && children.length === 0) return text || null;

  if (text !== "") fields.set(OWN_VALUE, text);
  addChildren(fields, children, role);
  return fields;
}
