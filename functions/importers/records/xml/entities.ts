import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";

const LONGEST_ENTITY = 4_096;
const DEEPEST_ENTITY = 8;
/** Entities may add this many characters, and beyond that as many as the file has itself. */
const FREE_CHARACTERS = 1_000_000;

const DECLARATION = /<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const REFERENCE = /&([^\s&;]+);/g;

const predefined = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

function character(reference: string): string | undefined {
  const code = /^#(x[\da-fA-F]+|\d+)$/.test(reference) ? Number(`0${reference.slice(1)}`) : NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : predefined.get(reference);
}

/** The entities that a DOCTYPE declares. Only short, plain text is put in their place. */
export class Entities {
  /** An external entity has no text. */
  private readonly declared = new Map<string, string | undefined>();
  private readonly expanded = new Map<string, string>();
  private added = 0;

  constructor(
    doctype: string,
    private readonly place: { readonly line: number; readonly position: number },
  ) {
    for (const [, name, doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
      if (!this.declared.has(name!)) this.declared.set(name!, doubleQuoted ?? singleQuoted);
    }
  }

  get names(): string[] {
    return [...this.declared.keys()].filter((name) => !predefined.has(name));
  }

  /** The text for one use of an entity. */
  use(name: string): string {
    const text = this.expand(name, 0);
    this.added += text.length;
    if (this.added > FREE_CHARACTERS + this.place.position) {
      throw this.refusal(name, "is used so often that it adds more text than the file has");
    }
    return text;
  }

  private expand(name: string, depth: number): string {
    const known = this.expanded.get(name);
    if (known !== undefined) return known;

    const source = this.declared.get(name);
    if (!this.declared.has(name)) throw this.refusal(name, "is not declared");
    if (source === undefined)
      throw this.refusal(name, "refers to another file, which is never read");
    if (source.includes("<")) throw this.refusal(name, "holds markup");
    if (depth > DEEPEST_ENTITY) throw this.refusal(name, "is nested too deeply in other entities");

    const tooLong = () =>
      this.refusal(name, `is longer than ${formatCount(LONGEST_ENTITY)} characters`);
    if (source.length > LONGEST_ENTITY) throw tooLong();
    const text = source.replace(
      REFERENCE,
      (_, reference: string) => character(reference) ?? this.expand(reference, depth + 1),
    );
    if (text.length > LONGEST_ENTITY) throw tooLong();
    this.expanded.set(name, text);
    return text;
  }

  private refusal(name: string, cause: string): Problem {
    const { line } = this.place;
    return new Problem(
      422,
      "xml-entity",
      `The entity ${quote(name)}, used at line ${line}, ${cause}. ` +
        "Save the file with its entities written out, and upload it again.",
      { line },
    );
  }
}
