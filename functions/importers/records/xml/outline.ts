import { limits } from "#shared/limits.ts";
import { excerpt } from "../../report.ts";
import { MOST_FIELDS, tooManyFields } from "../refusals.ts";
import { XmlScanner, type Attributes, type XmlHandler } from "./scanner.ts";

/** Whether an attribute is about the XML itself, and so holds no data. */
export const isMetaAttribute = (name: string): boolean =>
  /^(xmlns(:|$)|xsi:|xml:space$)/.test(name);

/** What all the elements with one path have in common. */
export class ElementKind {
  readonly children = new Map<string, ElementKind>();
  /** The first value of each attribute, cut short. */
  readonly attributes = new Map<string, string>();
  /** The different values of the `name` attribute, up to one more than a sheet has columns. */
  readonly labels = new Set<string>();
  /** Those of them whose elements say `xsi:type="xs:string"`. */
  readonly stringLabels = new Set<string>();
  count = 0;
  labelled = 0;
  /** Some parent has several. */
  repeats = false;
  /** Some element has both text and children. */
  isMixed = false;
  firstText: string | undefined;
  /** The parent's `count` when this kind was last seen. */
  lastParent = 0;

  constructor(
    readonly name: string,
    readonly line: number,
    readonly parent?: ElementKind,
  ) {}

  get path(): string[] {
    return this.parent ? [...this.parent.path, this.name] : [];
  }
}

interface OpenElement {
  kind: ElementKind;
  hasText: boolean;
  hasChildren: boolean;
}

class Outliner implements XmlHandler {
  readonly document = new ElementKind("", 1);
  private readonly stack: OpenElement[] = [
    { kind: this.document, hasText: false, hasChildren: false },
  ];
  private fields = 0;

  open(name: string, attributes: Attributes, line: number): void {
    const parent = this.stack.at(-1)!;
    parent.hasChildren = true;
    const kind = parent.kind.children.get(name) ?? this.addKind(name, line, parent.kind);
    if (kind.count++ > 0 && kind.lastParent === parent.kind.count) kind.repeats = true;
    kind.lastParent = parent.kind.count;

    for (const key in attributes) {
      if (kind.attributes.has(key) || isMetaAttribute(key)) continue;
      this.countField();
      kind.attributes.set(structuredClone(key), excerpt(attributes[key]!));
    }
    const label = attributes.name;
    if (label !== undefined) {
      kind.labelled++;
      if (kind.labels.size <= limits.sheetColumns) kind.labels.add(label);
      if (attributes["xsi:type"]?.endsWith(":string") && kind.labels.has(label))
        kind.stringLabels.add(label);
    }
    this.stack.push({ kind, hasText: false, hasChildren: false });
  }

  text(text: string): void {
    const element = this.stack.at(-1)!;
    if (element.hasText || !/\S/.test(text)) return;
    element.hasText = true;
    element.kind.firstText ??= excerpt(text.trim());
  }

  close(): void {
    const { kind, hasText, hasChildren } = this.stack.pop()!;
    if (hasText && hasChildren) kind.isMixed = true;
  }

  private addKind(name: string, line: number, parent: ElementKind): ElementKind {
    this.countField();
    const kind = new ElementKind(structuredClone(name), line, parent);
    parent.children.set(kind.name, kind);
    return kind;
  }

  private countField(): void {
    if (++this.fields > MOST_FIELDS) throw tooManyFields();
  }
}

/** Reads a whole file, and returns the kind of its root element. */
export async function outlineXml(pieces: AsyncIterable<string>): Promise<ElementKind> {
  const outliner = new Outliner();
  const scanner = new XmlScanner(outliner);
  for await (const piece of pieces) scanner.push(piece);
  scanner.finish();
  return [...outliner.document.children.values()][0]!;
}
