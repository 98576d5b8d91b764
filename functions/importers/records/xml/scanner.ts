import { SaxesParser } from "saxes";
import { limits } from "#shared/limits.ts";
import { RECORD_CHARACTERS, malformed, nestedTooDeeply, recordTooLarge } from "../refusals.ts";
import { Entities } from "./entities.ts";

/** Has no prototype, so any name is only a key. */
export type Attributes = Readonly<Record<string, string>>;

export interface XmlHandler {
  open(name: string, attributes: Attributes, line: number): void;
  text(text: string): void;
  close(): void;
}

const advice = new Map([
  ["undefined entity", "this entity is not declared; write its character, or & as &amp;"],
  ["disallowed character in entity name", "an & before this place should be written &amp;"],
  ["unexpected close tag", "this closing tag does not match the element that is open"],
]);

/** Checks XML that arrives in pieces, within the limits, and hands over its parts. */
export class XmlScanner {
  private readonly parser = new SaxesParser();
  private depth = 0;
  private hasStarted = false;
  /** The characters that the parser holds, which it would do without bound. */
  private held = 0;
  private lastTagLine = 1;

  constructor(handler: XmlHandler) {
    const { parser } = this;
    parser.on("opentag", ({ name, attributes }) => {
      if (++this.depth > limits.nesting) throw nestedTooDeeply(parser.line);
      this.passTag();
      handler.open(name, attributes, parser.line);
    });
    parser.on("closetag", () => {
      this.depth--;
      this.passTag();
      handler.close();
    });
    parser.on("text", (text) => handler.text(text));
    parser.on("cdata", (text) => handler.text(text));
    parser.on("doctype", (doctype) => this.declareEntities(doctype));
    parser.on("error", (error) => {
      throw this.fault(error);
    });
  }

  push(piece: string): void {
    // Templates often leave a blank line before the declaration, which strict XML forbids.
    const text = this.hasStarted ? piece : this.skipBlankStart(piece);
    this.held += text.length;
    if (this.held > RECORD_CHARACTERS) throw recordTooLarge(this.lastTagLine);
    if (text) this.parser.write(text);
  }

  finish(): void {
    this.parser.close();
  }

  private passTag(): void {
    this.held = 0;
    this.lastTagLine = this.parser.line;
  }

  private skipBlankStart(piece: string): string {
    const text = piece.trimStart();
    this.parser.line += piece.slice(0, piece.length - text.length).split("\n").length - 1;
    this.hasStarted = text !== "";
    return text;
  }

  private declareEntities(doctype: string): void {
    const entities = new Entities(doctype, this.parser);
    for (const name of entities.names) {
      const get = () => entities.use(name);
      Object.defineProperty(this.parser.ENTITIES, name, { get, configurable: true });
    }
  }

  private fault(error: Error): Error {
    const { line, column } = this.parser;
    const message = error.message.replace(/^\d+:\d+: |\.$/g, "");
    const unclosed = /^unclosed tag: (.{1,80})/.exec(message)?.[1];
    if (!unclosed) return malformed("XML", advice.get(message) ?? message, line, column);

    // The parser takes all that follows a bare & for the name of an entity.
    const stray =
      this.lastTagLine < line - 1
        ? `, or an & or a quote after line ${this.lastTagLine} is stray`
        : "";
    return malformed("XML", `the file ends before <${unclosed}> is closed${stray}`, line, column);
  }
}
