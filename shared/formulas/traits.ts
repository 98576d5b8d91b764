import { isSupported } from "./catalogue.ts";
import { nodesOf, type Formula } from "./tree.ts";

export interface Traits {
  /** The functions that cannot be computed here. A formula with any keeps its cached value. */
  unsupported: string[];
  /** It reads the clock. */
  volatile: boolean;
  /** It may read cells that it does not name, on the sheets of those that it does. */
  roams: boolean;
  /** It calls SUBTOTAL, so other subtotals leave it out. */
  subtotal: boolean;
}

function roams<R>(node: Formula<R>): boolean {
  if (node.type === "operation") return node.operators[0] === ":";
  if (node.type !== "call") return false;
  // The third argument of these takes the size of the first, whatever its own.
  const resizes = (node.name === "SUMIF" || node.name === "AVERAGEIF") && node.args.length === 3;
  return resizes || node.name === "OFFSET";
}

export function traitsOf<R>(formula: Formula<R>): Traits {
  const nodes = nodesOf(formula);
  const called = new Set(nodes.flatMap((node) => (node.type === "call" ? [node.name] : [])));
  const spills = nodes.some((node) => node.type === "unary" && node.operator === "#");
  const unsupported = [...called, ...(spills ? ["ANCHORARRAY"] : [])]
    .filter((name) => !isSupported(name))
    .map((name) => name.replace(/^(?:_xl[a-z]+\.)+/i, "").toUpperCase());
  return {
    unsupported,
    volatile: called.has("NOW") || called.has("TODAY"),
    roams: nodes.some(roams),
    subtotal: called.has("SUBTOTAL"),
  };
}

export type DateKind = "date" | "datetime" | undefined;

const DATE_MAKERS = ["DATE", "DATEVALUE", "EDATE", "EOMONTH", "TODAY", "WORKDAY"];

/** Whether a function's result may be its argument, or a cell of it. */
const PASSES_ON: Readonly<Record<string, (index: number) => boolean>> = {
  MIN: () => true,
  MAX: () => true,
  MEDIAN: () => true,
  IFERROR: () => true,
  IFNA: () => true,
  IF: (index) => index > 0,
  CHOOSE: (index) => index > 0,
  IFS: (index) => index % 2 === 1,
  INDEX: (index) => index === 0,
  LARGE: (index) => index === 0,
  SMALL: (index) => index === 0,
  MINIFS: (index) => index === 0,
  MAXIFS: (index) => index === 0,
  XLOOKUP: (index) => index === 2,
};

/** Whether the number that a formula gives stands for a date, as `[@ordered]+30` does. */
export function dateKindOf<R>(node: Formula<R>, kindOf: (reference: R) => DateKind): DateKind {
  const inner = (child: Formula<R>) => dateKindOf(child, kindOf);
  const finest = (kinds: DateKind[]) =>
    kinds.includes("datetime") ? "datetime" : kinds.find((kind) => kind);
  if (node.type === "reference") return kindOf(node.to);
  if (node.type === "parentheses") return inner(node.inner);
  if (node.type === "call") {
    if (node.name === "NOW") return "datetime";
    if (DATE_MAKERS.includes(node.name)) return "date";
    if (node.name === "INT") return inner(node.args[0]!) && "date";
    const passesOn = isSupported(node.name) ? PASSES_ON[node.name] : undefined;
    return finest(node.args.filter((_, index) => passesOn?.(index)).map(inner));
  }
  if (node.type !== "operation" || !"+-".includes(node.operators[0]!)) return undefined;
  // A date less a date is a number of days.
  const kinds = node.operands.map(inner);
  const signs = kinds.map((kind, index) =>
    !kind ? 0 : node.operators[index - 1] === "-" ? -1 : 1,
  );
  if (signs.reduce<number>((sum, sign) => sum + sign, 0) !== 1) return undefined;
  const addsTime = node.operands.some((part) => part.type === "call" && part.name === "TIME");
  return addsTime ? "datetime" : finest(kinds);
}
