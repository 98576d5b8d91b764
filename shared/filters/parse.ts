import { limits } from "../limits.ts";
import { Problem } from "../problem.ts";
import { parseInstant } from "../values/time.ts";
import { formatCount } from "../wording.ts";
import {
  comparisons,
  textTests,
  type Comparison,
  type Filter,
  type Literal,
  type TextTest,
} from "./filter.ts";
import { malformedFilter, tokenise, type Token } from "./tokens.ts";

const MIRRORED: Record<Comparison, Comparison> = {
  eq: "eq",
  ne: "ne",
  gt: "lt",
  ge: "le",
  lt: "gt",
  le: "ge",
};

const CONSTANTS = new Map<string, Literal>([
  ["null", null],
  ["true", true],
  ["false", false],
]);

/** `related` scans another sheet, and `search` every text column for each word. */
const MOST_CALLS = { related: 16, search: 4 };

const keyword = (token: Token): string => (token.kind === "word" ? token.text.toLowerCase() : "");

const comparisonOf = (token: Token) => comparisons.find((name) => name === keyword(token));

function unexpected(token: Token, expected: string): Problem {
  const found = token.kind === "end" ? "it ends" : `found ${token.text}`;
  return malformedFilter(token.position, `expected ${expected}, but ${found}`);
}

function literalOf(token: Token): Literal | undefined {
  if (token.kind === "string") return token.text.slice(1, -1).replaceAll("''", "'");
  if (token.kind === "number") return Number(token.text);
  if (token.kind !== "time") return CONSTANTS.get(keyword(token));
  const time = parseInstant(token.text);
  if (Number.isNaN(time)) throw malformedFilter(token.position, `${token.text} is no date or time`);
  return { time };
}

/** Recursive descent. `not` binds tightest, then `and`, then `or`. */
class Parser {
  private index = 0;
  private depth = 0;
  private readonly calls = { related: 0, search: 0 };

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Filter {
    const filter = this.either();
    if (this.peek().kind !== "end") throw unexpected(this.peek(), "`and`, `or` or the end");
    return filter;
  }

  private either(): Filter {
    return this.joined("or", () => this.joined("and", () => this.negated()));
  }

  private joined(kind: "and" | "or", operand: () => Filter): Filter {
    const operands = [operand()];
    while (this.accept(kind)) operands.push(operand());
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  private negated(): Filter {
    // A column may itself be called `not`.
    if (!comparisonOf(this.peek(1)) && this.accept("not")) {
      return { kind: "not", operand: this.nested(() => this.negated()) };
    }
    if (!this.accept("(")) return this.condition();
    const filter = this.nested(() => this.either());
    this.expect(")");
    return filter;
  }

  private nested(parse: () => Filter): Filter {
    if (++this.depth > limits.nesting) {
      throw new Problem(
        400,
        "nesting-too-deep",
        `A filter may nest ${limits.nesting} levels at most.`,
      );
    }
    const filter = parse();
    this.depth--;
    return filter;
  }

  private condition(): Filter {
    if (this.peek().kind === "word" && this.peek(1).text === "(") return this.call();
    if (this.peek().kind !== "word" && literalOf(this.peek()) !== undefined) {
      const value = this.literal();
      const comparison = MIRRORED[this.comparison()];
      return { kind: "compare", comparison, value, column: this.column() };
    }

    const column = this.column();
    if (this.accept("in")) return { kind: "in", column, values: this.list() };
    if (["", ")", "and", "or"].includes(this.peek().text.toLowerCase())) {
      return { kind: "compare", column, comparison: "eq", value: true };
    }
    const comparison = this.comparison();
    if (this.peek().kind === "word" && literalOf(this.peek()) === undefined) {
      return { kind: "compare-columns", column, comparison, other: this.column() };
    }
    return { kind: "compare", column, comparison, value: this.literal() };
  }

  private call(): Filter {
    const name = this.take();
    this.expect("(");
    const filter = this.argumentsOf(name);
    this.expect(")");

    // Some OData clients write `contains(a,'b') eq true`.
    if (!this.accept("eq") || this.accept("true")) return filter;
    this.expect("false");
    return { kind: "not", operand: filter };
  }

  private argumentsOf(name: Token): Filter {
    const test = textTests.find((candidate) => candidate === keyword(name));
    if (test) return this.textTest(test);
    if (keyword(name) === "flagged") return { kind: "flagged", column: this.column() };
    if (keyword(name) === "related") return this.related();
    if (keyword(name) === "search") return this.search();
    const known = "contains, startswith, endswith, flagged, related or search";
    throw unexpected(name, `the function ${known}`);
  }

  private countCall(name: keyof typeof MOST_CALLS): void {
    if (++this.calls[name] <= MOST_CALLS[name]) return;
    const detail = `A filter may use ${name}() ${MOST_CALLS[name]} times at most.`;
    throw new Problem(400, "filter-too-long", detail);
  }

  private search(): Filter {
    this.countCall("search");
    return { kind: "search", words: this.text() };
  }

  private related(): Filter {
    this.countCall("related");
    const column = this.column();
    this.expect(",");
    const sheet = this.word("a sheet id");
    this.expect(",");
    const filter: Filter = { kind: "related", column, sheet, key: this.column() };
    return this.accept(",") ? { ...filter, where: this.nested(() => this.either()) } : filter;
  }

  private textTest(test: TextTest): Filter {
    const isLowered = this.peek(1).text === "(" && this.accept("tolower") && this.accept("(");
    const column = this.column();
    if (isLowered) this.expect(")");
    this.expect(",");
    const text = this.text();
    return { kind: "text", column, test, text, ...(isLowered && { ignoresCase: true }) };
  }

  private text(): string {
    if (this.peek().kind !== "string") throw unexpected(this.peek(), "text in single quotes");
    return this.literal() as string;
  }

  private list(): Literal[] {
    this.expect("(");
    if (this.accept(")")) return [];
    const values = [this.literal()];
    while (this.accept(",")) values.push(this.literal());
    this.expect(")");
    return values;
  }

  private column(): string {
    return this.word("a column id");
  }

  private word(expected: string): string {
    const token = this.take();
    if (token.kind !== "word") throw unexpected(token, expected);
    return token.text;
  }

  private comparison(): Comparison {
    const token = this.take();
    const comparison = comparisonOf(token);
    if (!comparison) throw unexpected(token, "eq, ne, gt, ge, lt, le or in");
    return comparison;
  }

  private literal(): Literal {
    const token = this.take();
    const value = literalOf(token);
    if (value === undefined) throw unexpected(token, "a value");
    return value;
  }

  private peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.tokens.at(-1)!;
  }

  private take(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  private accept(text: string): boolean {
    const isNext = this.peek().text.toLowerCase() === text;
    if (isNext) this.index++;
    return isNext;
  }

  private expect(text: string): void {
    if (!this.accept(text)) throw unexpected(this.peek(), `\`${text}\``);
  }
}

/** Parses the OData subset of docs/queries.md. */
export function parseFilter(source: string): Filter {
  if (source.length > limits.filterLength) {
    const detail = `A filter holds at most ${formatCount(limits.filterLength)} characters.`;
    throw new Problem(400, "filter-too-long", detail);
  }
  return new Parser(tokenise(source)).whole();
}
