import { quote } from "#shared/wording.ts";
import { RECORD_CHARACTERS, malformed, recordTooLarge } from "../refusals.ts";

export type Scalar = null | boolean | number | bigint | string;
export type Mark = "{" | "}" | "[" | "]" | ":" | ",";

export interface TokenHandler {
  mark(mark: Mark): void;
  scalar(value: Scalar): void;
}

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, BACKSLASH] = [9, 10, 13, 32, 34, 92];
/** Starts each record of a JSON text sequence (RFC 7464). */
const RECORD_SEPARATOR = 0x1e;
const BYTE_ORDER_MARK = 0xfeff;

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const WORD = /[^\s"{}[\]:,]*/y;
const STRING_STOP = /["\\\n\r]/g;
const INCOMPLETE = -1;

// Python writes the last three, which JSON does not have. NaN is its missing number.
const words = new Map<string, Scalar>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["NaN", null],
  ["Infinity", "Infinity"],
  ["-Infinity", "-Infinity"],
]);

function readNumber(text: string): Scalar {
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  if (!Number.isFinite(value)) return text;
  return /[.eE]/.test(text) ? value : BigInt(text);
}

/**
 * Splits JSON text that arrives in pieces. Unlike the streaming parsers on npm, it knows the line
 * and column of a fault, bounds the text that it holds, and takes Python's `NaN`.
 */
export class Tokenizer {
  line = 1;
  /** The characters of all strings so far. */
  characters = 0;
  /** Offsets from the start of the file. */
  private lineStart = 0;
  private tokenStart = 0;
  private heldStart = 0;
  private held = "";
  /** A long token is scanned again only once the text has doubled, which keeps the time linear. */
  private retryLength = 0;
  private lastReturn = -2;

  constructor(private readonly handler: TokenHandler) {}

  push(piece: string): void {
    this.held += piece;
    if (this.held.length > RECORD_CHARACTERS) throw recordTooLarge(this.line);
    if (this.held.length >= this.retryLength) this.scan(false);
  }

  finish(): void {
    this.scan(true);
    this.tokenStart = this.heldStart;
  }

  /** The refusal of the current token. */
  fault(cause: string): Error {
    return malformed("JSON", cause, this.line, this.tokenStart - this.lineStart + 1);
  }

  private scan(isLast: boolean): void {
    const text = this.held;
    let at = 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB || code === RECORD_SEPARATOR || code === BYTE_ORDER_MARK) {
        at++;
      } else if (code === LINE_FEED || code === RETURN) {
        this.endLine(code, this.heldStart + at++);
      } else {
        this.tokenStart = this.heldStart + at;
        const end = this.token(text, at, isLast);
        if (end === INCOMPLETE) break;
        at = end;
      }
    }
    this.held = text.slice(at);
    this.heldStart += at;
    this.retryLength = 2 * this.held.length;
  }

  private endLine(code: number, offset: number): void {
    if (code === RETURN) this.lastReturn = offset;
    if (code === RETURN || this.lastReturn !== offset - 1) this.line++;
    this.lineStart = offset + 1;
  }

  /** Hands over the token at `start`, and returns its end. */
  private token(text: string, start: number, isLast: boolean): number {
    const first = text[start];
    switch (first) {
      case '"':
        return this.string(text, start, isLast);
      case "{":
      case "}":
      case "[":
      case "]":
      case ":":
      case ",":
        this.handler.mark(first);
        return start + 1;
      default:
        return this.word(text, start, isLast);
    }
  }

  private string(text: string, start: number, isLast: boolean): number {
    let hasEscapes = false;
    STRING_STOP.lastIndex = start + 1;
    while (STRING_STOP.test(text)) {
      const at = STRING_STOP.lastIndex - 1;
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        const content = text.slice(start + 1, at);
        this.characters += content.length;
        this.handler.scalar(hasEscapes ? this.unescape(content) : content);
        return at + 1;
      }
      if (code === BACKSLASH) {
        hasEscapes = true;
        STRING_STOP.lastIndex++;
      } else {
        throw this.fault("the text that starts here has no closing quote on its line");
      }
    }
    if (isLast) throw this.fault("the file ends inside the text that starts here");
    return INCOMPLETE;
  }

  private unescape(content: string): string {
    try {
      return JSON.parse(`"${content.replaceAll("\t", "\\t")}"`) as string;
    } catch {
      throw this.fault("this text has a backslash that starts no escape, or a control character");
    }
  }

  private word(text: string, start: number, isLast: boolean): number {
    WORD.lastIndex = start;
    WORD.test(text);
    const end = Math.max(WORD.lastIndex, start + 1);
    if (end === text.length && !isLast) return INCOMPLETE;

    const word = text.slice(start, end);
    const value = NUMBER.test(word) ? readNumber(word) : words.get(word);
    if (value === undefined) {
      const isComment = /^(\/[/*]|#)/.test(word);
      throw this.fault(
        isComment
          ? "JSON has no comments"
          : `${quote(word)} is no number, and is not in double quotes`,
      );
    }
    this.handler.scalar(value);
    return end;
  }
}
