import { limits } from "../limits.ts";
import { formatCount } from "../wording.ts";
import type { Position } from "./addresses.ts";
import { argumentFault, isSupported } from "./catalogue.ts";
import { cultureOf } from "./cultures.ts";
import { nameKey } from "./names.ts";
import { invalidFormula } from "./refusals.ts";
import { tokenize, type Token } from "./tokens.ts";
import type { Constant, Evaluation, Formula, Operator, Reference } from "./tree.ts";
import { isError } from "./values.ts";

const PERCENT_SIGNS = 8;

export interface ParseOptions {
  mode?: "A1" | "R1C1" | undefined;
  /** A language tag such as `de-DE`. */
  culture?: string | undefined;
  /** The cell that relative R1C1 references count from. A1 unless given. */
  anchor?: Position | undefined;
  /** The workbook's own file name. A reference to it is local. */
  ownFile?: string | undefined;
  /** Tells a sheet called `Rates.xls` or `Q1/Q2` from another workbook. */
  isSheet?: ((name: string) => boolean) | undefined;
  evaluation?: Evaluation | undefined;
}

/** Loosest first. Signs and `%` bind tighter than all of these, so -2^2 is 4. */
const PRECEDENCE: readonly (readonly Operator[])[] = [
  ["=", "<>", "<", "<=", ">", ">="],
  ["&"],
  ["+", "-"],
  ["*", "/"],
  ["^"],
];

const fileName = (path: string) => nameKey(path.split(/[\\/]/).at(-1)!);

/** Folders are not compared, as an upload does not say which one it came from. */
export const isSameFile = (a: string, b: string): boolean => fileName(a) === fileName(b);

function localised(reference: Reference, { ownFile, isSheet }: ParseOptions): Reference {
  const { sheet, workbook, ...rest } = reference;
  const isFile =
    workbook === undefined &&
    reference.kind !== "area" &&
    sheet !== undefined &&
    /\.(?:xl[a-z]{1,2}|ods|csv)$/i.test(sheet) &&
    !isSheet?.(sheet);
  const file = isFile ? sheet : workbook;
  if (file === undefined) return reference;
  const isOwn = ownFile !== undefined && isSameFile(file, ownFile);
  return { ...rest, ...(!isOwn && { workbook: file }), ...(!isFile && sheet && { sheet }) };
}

function mayBeReference(node: Formula): boolean {
  switch (node.type) {
    case "constant":
      return isError(node.value) && node.value.error === "#REF!";
    case "parentheses":
      return mayBeReference(node.inner);
    case "operation":
      return ": ,".includes(node.operators[0]!);
    case "unary":
      return node.operator === "#";
    default:
      return node.type !== "array";
  }
}

const spaced = (node: Formula, side: "before" | "after", space: string): Formula =>
  space === "" ? node : { ...node, [side]: space };

class Parser {
  private index = 0;
  private depth = 0;
  private signs = 0;
  /** The keys of the names that enclosing calls of LET and LAMBDA have declared. */
  private variables: string[] = [];

  constructor(
    private readonly text: string,
    private readonly tokens: Token[],
    private readonly options: ParseOptions,
  ) {}

  formula(): Formula {
    if (this.next.kind === "end") throw invalidFormula(this.next.start + 1, "it is empty");
    const formula = this.expression(true);
    if (this.index < this.tokens.length - 1) throw this.unexpected("an operator");
    return formula;
  }

  private get next(): Token {
    return this.tokens[this.index]!;
  }

  private isAt(sign: string): boolean {
    return this.next.kind === "sign" && this.next.sign === sign;
  }

  private take(sign: string): boolean {
    const isThere = this.isAt(sign);
    if (isThere) this.index++;
    return isThere;
  }

  private unexpected(expected: string) {
    const { next } = this;
    if (next.kind === "fault") return invalidFormula(next.start + 1, next.reason);
    const written = this.text.slice(next.start, Math.min(next.end, next.start + 40));
    const found = next.kind === "end" ? "the formula ends" : `found ${written}`;
    return invalidFormula(next.start + 1, `expected ${expected}, but ${found}`);
  }

  private nested<T>(counter: "depth" | "signs", read: () => T): T {
    if (++this[counter] > limits.nesting) {
      const reason = `it is nested more than the limit of ${limits.nesting} levels deep`;
      throw invalidFormula(this.tokens[this.index - 1]!.start + 1, reason, "formula-too-deep");
    }
    const result = read();
    this[counter]--;
    return result;
  }

  /** Among a function's arguments a comma separates. Anywhere else it makes a union. */
  private expression(hasUnions: boolean, level = 0): Formula {
    const choices = PRECEDENCE[level];
    if (!choices) return this.percentage(hasUnions);
    const operands = [this.expression(hasUnions, level + 1)];
    const operators: Operator[] = [];
    for (;;) {
      const operator = choices.find((choice) => this.take(choice));
      if (!operator) break;
      operators.push(operator);
      operands.push(this.expression(hasUnions, level + 1));
    }
    return operators.length > 0 ? { type: "operation", operators, operands } : operands[0]!;
  }

  private percentage(hasUnions: boolean): Formula {
    let operand = this.signed(hasUnions);
    for (let count = 0; count < PERCENT_SIGNS && this.take("%"); count++) {
      operand = spaced({ type: "unary", operator: "%", operand }, "after", this.next.space);
    }
    return operand;
  }

  private signed(hasUnions: boolean): Formula {
    const { space } = this.next;
    const operator = (["-", "+", "@"] as const).find((sign) => this.take(sign));
    if (!operator) return hasUnions ? this.union() : this.intersection();
    const operand = this.nested("signs", () => this.signed(hasUnions));
    return spaced({ type: "unary", operator, operand }, "before", space);
  }

  private joined(operator: Operator, continues: () => boolean, read: () => Formula): Formula {
    const operands = [read()];
    for (let joint = this.next; continues(); joint = this.next) {
      operands.push(read());
      if (operands.slice(-2).every(mayBeReference)) continue;
      const written = operator === " " ? "a space" : `"${this.text[joint.start]!}"`;
      throw invalidFormula(joint.start + 1, `${written} here must stand between two references`);
    }
    if (operands.length === 1) return operands[0]!;
    return { type: "operation", operators: operands.slice(1).map(() => operator), operands };
  }

  private union = (): Formula => this.joined(",", () => this.take(","), this.intersection);

  private intersection = (): Formula => this.joined(" ", () => this.takeSpace(), this.range);

  private range = (): Formula => this.joined(":", () => this.take(":"), this.primary);

  private isAtIntersection(): boolean {
    const { next } = this;
    const isLost = next.kind === "constant" && mayBeReference({ ...next, type: "constant" });
    const opens = next.kind === "reference" || next.kind === "function" || this.isAt("(");
    return next.space !== "" && (opens || isLost);
  }

  private takeSpace(): boolean {
    if (!this.isAtIntersection()) return false;
    this.tokens[this.index] = { ...this.next, space: this.next.space.slice(1) };
    return true;
  }

  private primary = (): Formula => {
    const { space } = this.next;
    let node = this.atom();
    if (node.type === "reference" && this.take("#")) {
      node = { type: "unary", operator: "#", operand: node };
    }
    node = spaced(node, "before", space);
    return this.isAtIntersection() ? node : spaced(node, "after", this.next.space);
  };

  private atom(): Formula {
    const token = this.next;
    if (this.take("{")) return this.array();
    if (this.take("(")) {
      const inner = this.nested("depth", () => this.expression(true));
      if (!this.take(")")) throw this.unexpected('")"');
      return { type: "parentheses", inner };
    }
    if (token.kind !== "constant" && token.kind !== "function" && token.kind !== "reference") {
      throw this.unexpected("a value, a reference or a function");
    }
    this.index++;
    if (token.kind === "constant") return { type: "constant", value: token.value };
    if (token.kind === "function") return this.nested("depth", () => this.call(token));
    const variable = this.variableName(token);
    return variable !== undefined && this.variables.includes(nameKey(variable))
      ? { type: "variable", name: variable }
      : { type: "reference", to: localised(token.to, this.options) };
  }

  private variableName(token: Token): string | undefined {
    if (token.kind !== "reference" || token.to.kind !== "name") return undefined;
    const { sheet, workbook, name } = token.to;
    return (sheet ?? workbook) === undefined ? name.replace(/^_xlpm\./i, "") : undefined;
  }

  private call(token: Token & { name: string }): Formula {
    const bare = token.name.replace(/^(?:_xlfn\.)?(?:_xlws\.)?/i, "").toUpperCase();
    const args = this.take(")") ? [] : this.arguments(bare);
    if (args.length === 1 && (bare === "SINGLE" || bare === "ANCHORARRAY")) {
      const [inner] = args as [Formula];
      const operand: Formula = inner.type === "operation" ? { type: "parentheses", inner } : inner;
      return { type: "unary", operator: bare === "SINGLE" ? "@" : "#", operand };
    }
    if (!isSupported(bare)) return { type: "call", name: token.name, args };
    const isUndeclared = (arg: Formula, index: number) =>
      index % 2 === 0 && index < args.length - 1 && arg.type !== "variable";
    const reason =
      argumentFault(bare, args.length) ??
      (bare === "LET" && args.some(isUndeclared) && "LET takes a name before each value");
    if (reason) throw invalidFormula(token.start + 1, reason);
    return { type: "call", name: bare, args };
  }

  private arguments(name: string): Formula[] {
    const outer = this.variables;
    const args: Formula[] = [];
    let declared: string[] = [];
    do {
      const following = this.tokens[this.index + 1];
      const mayDeclare = name === "LAMBDA" || (name === "LET" && args.length % 2 === 0);
      const variable = mayDeclare ? this.variableName(this.next) : undefined;
      // A name of LET is known from the argument after its value.
      if (mayDeclare) this.variables = [...this.variables, ...declared];
      if (variable !== undefined && following?.kind === "sign" && following.sign === ",") {
        args.push(spaced({ type: "variable", name: variable }, "before", this.next.space));
        declared = [nameKey(variable)];
        this.index++;
      } else if (this.isAt(",") || this.isAt(")")) {
        args.push(spaced({ type: "omitted" }, "before", this.next.space));
      } else {
        args.push(this.expression(false));
      }
    } while (this.take(","));
    if (!this.take(")")) throw this.unexpected('the next argument or ")"');
    this.variables = outer;
    return args;
  }

  private array(): Formula {
    const rows: Constant[][] = [];
    do {
      const { start } = this.next;
      const row = [this.element()];
      while (this.take(",")) row.push(this.element());
      if (row.length !== (rows[0] ?? row).length) {
        throw invalidFormula(start + 1, "the rows of an array must be of one length");
      }
      rows.push(row);
    } while (this.take(";"));
    if (!this.take("}")) throw this.unexpected('"}"');
    return { type: "array", rows };
  }

  private element(): Constant {
    const isNegative = this.take("-");
    const isSigned = isNegative || this.take("+");
    const token = this.next;
    if (token.kind !== "constant" || (isSigned && typeof token.value !== "number")) {
      throw this.unexpected(isSigned ? "a number" : "a number or a text");
    }
    this.index++;
    return isNegative ? 0 - (token.value as number) : token.value;
  }
}

/** Reads a formula, with or without its `=`. A fault is a 422 with its `position` and `reason`. */
export function parseFormula(text: string, options: ParseOptions = {}): Formula {
  if (text.length - Number(text.startsWith("=")) > limits.formulaLength) {
    const reason = `it is longer than the limit of ${formatCount(limits.formulaLength)} characters`;
    throw invalidFormula(limits.formulaLength + 1, reason, "formula-too-long");
  }
  const { mode, anchor = { row: 0, column: 0 }, evaluation } = options;
  const notation = {
    culture: cultureOf(options.culture),
    isSheet: options.isSheet,
    ...(mode === "R1C1" && { r1c1: anchor }),
  };
  const formula = new Parser(text, tokenize(text, notation), options).formula();
  return evaluation ? { ...formula, evaluation } : formula;
}
