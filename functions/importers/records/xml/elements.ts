import { OBJECT_WEIGHT, RECORD_CHARACTERS, RECORD_VALUES, recordTooLarge } from "../refusals.ts";
import { XmlScanner, type Attributes, type XmlHandler } from "./scanner.ts";

export interface XmlElement {
  name: string;
  attributes: Attributes;
  content: (XmlElement | string)[];
  line: number;
}

/** An element read whole, and the open elements around it, which have no content. */
export interface FoundElement {
  element: XmlElement;
  ancestors: readonly XmlElement[];
}

export type Selector = (name: string, ancestors: readonly XmlElement[]) => boolean;

class ElementBuilder implements XmlHandler {
  readonly found: FoundElement[] = [];
  private readonly ancestors: XmlElement[] = [];
  private readonly building: XmlElement[] = [];
  private values = 0;
  private characters = 0;

  constructor(private readonly selects: Selector) {}

  open(name: string, attributes: Attributes, line: number): void {
    const element: XmlElement = { name, attributes, content: [], line };
    const parent = this.building.at(-1);
    if (parent) {
      parent.content.push(element);
      this.values += OBJECT_WEIGHT;
      for (const key in attributes) this.characters += attributes[key]!.length;
      this.checkSize();
    } else if (this.selects(name, this.ancestors)) {
      this.values = this.characters = 0;
    } else {
      this.ancestors.push(element);
      return;
    }
    this.building.push(element);
  }

  text(text: string): void {
    const element = this.building.at(-1);
    if (!element) return;
    element.content.push(text);
    this.characters += text.length;
    this.checkSize();
  }

  close(): void {
    const element = this.building.pop();
    if (!element) this.ancestors.pop();
    else if (this.building.length === 0)
      this.found.push({ element, ancestors: [...this.ancestors] });
  }

  private checkSize(): void {
    if (this.values > RECORD_VALUES || this.characters > RECORD_CHARACTERS) {
      throw recordTooLarge(this.building[0]!.line);
    }
  }
}

/** The outermost elements that are selected, in batches. Nothing else is held in memory. */
export async function* readElements(
  pieces: AsyncIterable<string>,
  selects: Selector,
): AsyncGenerator<FoundElement[]> {
  const builder = new ElementBuilder(selects);
  const scanner = new XmlScanner(builder);
  for await (const piece of pieces) {
    scanner.push(piece);
    if (builder.found.length > 0) yield builder.found.splice(0);
  }
  scanner.finish();
}

/** A name without its namespace prefix. */
export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

export const childrenOf = (element: XmlElement): XmlElement[] =>
  element.content.filter((part) => typeof part !== "string");

export const childrenNamed = (element: XmlElement, name: string): XmlElement[] =>
  childrenOf(element).filter((child) => localName(child.name) === name);

/** The element's own text, without that of its children. */
export function textOf(element: XmlElement): string {
  let text = "";
  for (const part of element.content) if (typeof part === "string") text += part;
  return text;
}

/** The content with its tags, for prose that has markup in it. */
export function markupOf(element: XmlElement): string {
  const parts = element.content.map((part) => {
    if (typeof part === "string") return part;
    const attributes = Object.entries(part.attributes).map(([key, value]) => ` ${key}="${value}"`);
    const tag = part.name + attributes.join("");
    return part.content.length > 0 ? `<${tag}>${markupOf(part)}</${part.name}>` : `<${tag}/>`;
  });
  return parts.join("");
}
