import { limits } from "#shared/limits.ts";
import { quote } from "#shared/wording.ts";
import {
  OBJECT_WEIGHT,
  RECORD_CHARACTERS,
  RECORD_VALUES,
  nestedTooDeeply,
  recordTooLarge,
} from "../refusals.ts";
import { addField, type Fields, type Value } from "../value.ts";
import { Tokenizer, type Mark, type Scalar, type TokenHandler } from "./tokenizer.ts";

/** Keys and indexes down to a value. The first counts the file's top-level values. */
export type Path = readonly (string | number)[];
export type Container = "object" | "array";

/** Chooses what is held in memory. The path that it is given changes afterwards. */
export interface JsonVisitor {
  /** Whether to build this container whole. If not, its members are visited one by one. */
  builds(path: Path, container: Container, line: number): boolean;
  /** A built container, or a scalar outside one. */
  found(path: Path, value: Value, line: number): void;
}

interface Frame {
  container: Container;
  /** Absent where the container is not being built. */
  members: Fields | Value[] | undefined;
  line: number;
}

type Expectation = "value" | "first value" | "key" | "first key" | "colon" | "comma";

const closers = { object: "}", array: "]" } as const;

/** Parses any number of JSON values in a row, which covers NDJSON too. */
export class JsonParser implements TokenHandler {
  private readonly tokenizer = new Tokenizer(this);
  private readonly frames: Frame[] = [];
  private readonly path: (string | number)[] = [0];
  private expected: Expectation = "value";
  private record = { line: 0, values: 0, firstCharacter: 0 };

  constructor(private readonly visitor: JsonVisitor) {}

  push(piece: string): void {
    this.tokenizer.push(piece);
  }

  finish(): void {
    this.tokenizer.finish();
    const open = this.frames.at(-1);
    if (open) {
      throw this.tokenizer.fault(
        `the file ends inside the ${open.container} from line ${open.line}`,
      );
    }
  }

  scalar(value: Scalar): void {
    if (this.expects("value")) {
      this.complete(value, this.tokenizer.line);
    } else if (this.expects("key") && typeof value === "string") {
      this.path[this.frames.length] = value;
      this.expected = "colon";
    } else {
      throw this.unexpected(typeof value === "string" ? quote(value) : String(value));
    }
  }

  mark(mark: Mark): void {
    const { expected } = this;
    const container = this.frames.at(-1)?.container;
    const mayClose = expected === "comma" || expected === "first key" || expected === "first value";

    if (mark === ":" && expected === "colon") this.expected = "value";
    else if (mark === "," && expected === "comma") {
      this.expected = container === "object" ? "key" : "value";
    } else if (mark === "{" && this.expects("value")) this.open("object");
    else if (mark === "[" && this.expects("value")) this.open("array");
    else if (container && mark === closers[container] && mayClose) this.close();
    else throw this.unexpected(quote(mark));
  }

  private expects(what: "value" | "key"): boolean {
    return (
      this.expected === what || this.expected === (what === "key" ? "first key" : "first value")
    );
  }

  private open(container: Container): void {
    const { frames, tokenizer } = this;
    const { line } = tokenizer;
    if (frames.length >= limits.nesting) throw nestedTooDeeply(line);

    let isBuilt = frames.at(-1)?.members !== undefined;
    if (!isBuilt && this.visitor.builds(this.path, container, line)) {
      isBuilt = true;
      this.record = { line, values: 0, firstCharacter: tokenizer.characters };
    }
    let members: Frame["members"];
    if (isBuilt) members = container === "object" ? new Map() : [];
    if (container === "object") this.record.values += OBJECT_WEIGHT;

    frames.push({ container, members, line });
    this.path.push(0);
    this.expected = container === "object" ? "first key" : "first value";
  }

  private close(): void {
    const { members, line } = this.frames.pop()!;
    this.path.pop();
    this.complete(members, line);
  }

  private complete(value: Value | undefined, line: number): void {
    const { frames, path } = this;
    const parent = frames.at(-1);
    const key = path[frames.length]!;

    if (value !== undefined) {
      if (parent?.members) this.addTo(parent.members, key, value);
      else this.visitor.found(path, value, line);
    }
    if (typeof key === "number") path[frames.length] = key + 1;
    this.expected = parent ? "comma" : "value";
  }

  private addTo(members: Fields | Value[], key: string | number, value: Value): void {
    const { record } = this;
    const characters = this.tokenizer.characters - record.firstCharacter;
    if (++record.values > RECORD_VALUES || characters > RECORD_CHARACTERS) {
      throw recordTooLarge(record.line);
    }
    if (Array.isArray(members)) members.push(value);
    else addField(members, key as string, value);
  }

  private unexpected(found: string): Error {
    const closer = closers[this.frames.at(-1)?.container ?? "array"];
    const wanted = {
      value: "a value",
      "first value": "a value",
      key: "a key in double quotes",
      "first key": "a key in double quotes",
      colon: "a colon",
      comma: `a comma or "${closer}"`,
    }[this.expected];
    return this.tokenizer.fault(`${found} stands where ${wanted} should`);
  }
}
