import { registry } from "./functions/registry.ts";
import { childrenOf, type Formula, type Reference } from "./tree.ts";

/** In any formula, Excel computes arithmetic in these functions' arguments for each cell. */
const ALWAYS_SPREAD = new Set(["SUMPRODUCT", "LOOKUP"]);

function takesValue(node: Formula, index: number): boolean {
  if (node.type === "operation") return !": ,".includes(node.operators[0]!);
  if (node.type === "unary") return node.operator !== "@";
  const definition = node.type === "call" ? registry.get(node.name) : undefined;
  if (!definition) return false;
  return "pick" in definition || definition.parameterAt(index).takes === "value";
}

const isChoice = (node: Formula) =>
  node.type === "call" && "pick" in (registry.get(node.name) ?? {});

/** A range that INDEX or OFFSET gives is an array only where one value is wanted. */
function mayGiveArray(node: Formula, wantsValue: boolean): boolean {
  if (node.type !== "call" || node.args.length === 0) return false;
  if (node.name === "INDEX" || node.name === "OFFSET") return wantsValue;
  return ["ROW", "COLUMN", "TRANSPOSE", "FILTER", "SORT", "UNIQUE"].includes(node.name);
}

function withChildren(node: Formula, children: Formula[]): Formula {
  if (node.type === "parentheses") return { ...node, inner: children[0]! };
  if (node.type === "unary") return { ...node, operand: children[0]! };
  if (node.type === "operation") return { ...node, operands: children };
  return node.type === "call" ? { ...node, args: children } : node;
}

interface Setting {
  wantsValue: boolean;
  /** Cartable computes each cell of a range here. */
  spreads: boolean;
  /** So would Excel, in an ordinary formula. */
  excelSpreads: boolean;
}

/**
 * The formula to write as an array formula, or `undefined` if an ordinary one gives the same.
 * `SUM(A1:A9*2)` needs it. A range that was to give its own row's cell then gets an `@`.
 */
export function asArrayEntry(
  formula: Formula,
  isPlural: (reference: Reference) => boolean,
): Formula | undefined {
  if (formula.evaluation) return formula.evaluation === "array" ? formula : undefined;
  const needing: Formula[] = [];

  const visit = (node: Formula, setting: Setting): Formula => {
    const { wantsValue, spreads, excelSpreads } = setting;
    if (node.type === "reference" && wantsValue && isPlural(node.to)) {
      if (!spreads) return { type: "unary", operator: "@", operand: node };
      if (!excelSpreads) needing.push(node);
    }
    if (spreads && !excelSpreads && mayGiveArray(node, wantsValue)) needing.push(node);

    const settingAt = (index: number): Setting => {
      if (node.type === "parentheses") return setting;
      if (takesValue(node, index)) {
        return { wantsValue: true, spreads, excelSpreads: excelSpreads && !isChoice(node) };
      }
      if (node.type !== "call") return { ...setting, wantsValue: false };
      if (node.name === "LET" && index === node.args.length - 1) return setting;
      return { wantsValue: false, spreads: true, excelSpreads: ALWAYS_SPREAD.has(node.name) };
    };
    return withChildren(
      node,
      childrenOf(node).map((child, index) => visit(child, settingAt(index))),
    );
  };

  const entry = visit(formula, { wantsValue: true, spreads: false, excelSpreads: false });
  return needing.length > 0 ? entry : undefined;
}
