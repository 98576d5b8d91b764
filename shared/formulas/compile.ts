import { intersected, isSpread, spread } from "./arrays.ts";
import { compileCall } from "./compile-call.ts";
import { costs } from "./costs.ts";
import { registry } from "./functions/registry.ts";
import type { Host } from "./host.ts";
import { nameKey } from "./names.ts";
import { asLastStep, joinReferences, valueOperators, type Binary } from "./operators.ts";
import {
  constantPart,
  hoisted,
  pluralPart,
  remembered,
  singlePart,
  variesAsValue,
  type Part,
} from "./parts.ts";
import { arrayOfRows, Range, type Operand } from "./ranges.ts";
import {
  nodesOf,
  type Formula,
  type Operator,
  type ReferenceOperator,
  type ValueOperator,
} from "./tree.ts";
import { NAME, type Value } from "./values.ts";

interface Scope {
  /** Whether a range where one value is wanted is computed for each cell, or intersected. */
  spreadsRanges: boolean;
  variables: ReadonlyMap<string, Part>;
}

type NodeOf<R, Type> = Extract<Formula<R>, { type: Type }>;

const joinsReferences = (operator: Operator): operator is ReferenceOperator =>
  operator === ":" || operator === " " || operator === ",";

class Compiler<R> {
  constructor(
    private readonly host: Host<R>,
    private readonly root: Formula<R>,
  ) {}

  part(node: Formula<R>, scope: Scope): Part {
    switch (node.type) {
      case "constant":
        return constantPart(node.value);
      case "omitted":
        return constantPart(null);
      case "array": {
        const array = arrayOfRows(node.rows);
        return pluralPart(false, () => array);
      }
      case "reference":
        return hoisted(this.reference(node.to));
      case "variable":
        return scope.variables.get(nameKey(node.name)) ?? constantPart(NAME);
      case "parentheses":
        return this.part(node.inner, scope);
      case "unary":
        return hoisted(this.unary(node, scope));
      case "operation":
        return hoisted(this.operation(node, scope));
      case "call":
        return node.name === "LET" ? this.let(node.args, scope) : hoisted(this.call(node, scope));
    }
  }

  private reference(reference: R): Part {
    const source = this.host.bind(reference);
    const operand = source.operand.bind(source);
    const value = source.value?.bind(source);
    return !value || source.plural
      ? pluralPart(source.varies, operand)
      : { varies: source.varies, plural: false, operand, value };
  }

  private unary({ operator, operand }: NodeOf<R, "unary">, scope: Scope): Part {
    if (operator === "#") return constantPart(NAME);
    const inner = this.part(operand, scope);
    if (operator === "@") return singlePart(variesAsValue(inner, false), inner.value);
    if (operator === "+") return this.fold([inner, constantPart(null)], [(value) => value], scope);
    return operator === "-"
      ? this.fold([constantPart(0), inner], [valueOperators["-"]], scope)
      : this.fold([inner, constantPart(100)], [valueOperators["/"]], scope);
  }

  private operation(node: NodeOf<R, "operation">, scope: Scope): Part {
    const parts = node.operands.map((operand) => this.part(operand, scope));
    const first = node.operators[0]!;
    if (joinsReferences(first)) {
      const join = (a: Operand, b: Operand) => joinReferences(first, a, b, this.host.budget);
      const varies = parts.some((part) => part.varies);
      return pluralPart(varies, (here) => parts.map((part) => part.operand(here)).reduce(join));
    }
    const steps = node.operators.map((operator) => valueOperators[operator as ValueOperator]);
    if (node === this.root && (first === "+" || first === "-"))
      steps.push(asLastStep(steps.pop()!));
    return this.fold(parts, steps, scope);
  }

  /** Applies each step to the result so far and the next part. */
  private fold(parts: Part[], steps: Binary[], { spreadsRanges }: Scope): Part {
    const { budget } = this.host;
    const varies = parts.some((part) => variesAsValue(part, spreadsRanges));
    if (!parts.some((part) => part.plural)) {
      const values = parts.map((part) => part.value);
      return singlePart(varies, (here) => {
        let result = values[0]!(here);
        for (let index = 0; index < steps.length; index++) {
          result = steps[index]!(result, values[index + 1]!(here), budget);
        }
        return result;
      });
    }
    return pluralPart(varies, (here) => {
      const read = (part: Part): Value | Range => {
        if (!part.plural) return part.value(here);
        const operand = part.operand(here);
        return isSpread(operand, spreadsRanges) ? operand : intersected(operand, here);
      };
      return steps.reduce((left, step, index) => {
        const right = read(parts[index + 1]!);
        return left instanceof Range || right instanceof Range
          ? spread([left, right], budget, costs.node, (pair) => step(pair[0]!, pair[1]!, budget))
          : step(left, right, budget);
      }, read(parts[0]!));
    });
  }

  private let(args: Formula<R>[], scope: Scope): Part {
    const variables = new Map(scope.variables);
    for (let index = 0; index < args.length - 1; index += 2) {
      const { name } = args[index] as NodeOf<R, "variable">;
      const value = this.part(args[index + 1]!, { spreadsRanges: true, variables });
      variables.set(nameKey(name), remembered(value));
    }
    return this.part(args.at(-1)!, { ...scope, variables });
  }

  private call({ name, args }: NodeOf<R, "call">, scope: Scope): Part {
    const definition = registry.get(name);
    if (!definition) return constantPart(NAME);
    const isLegacy = this.root.evaluation === "legacy";
    const parts = args.map((arg, index) => {
      if (arg.type === "omitted") return undefined;
      const takes = "pick" in definition ? "value" : definition.parameterAt(index).takes;
      const spreads = takes === "array" || (takes === "cells" && !isLegacy);
      return this.part(arg, spreads ? { ...scope, spreadsRanges: true } : scope);
    });
    return compileCall(definition, parts, this.host, scope.spreadsRanges);
  }
}

export interface CompileOptions {
  /** For the formula of a name, which Excel always computes as an array formula. */
  array?: boolean;
}

/**
 * Turns a formula into closures, to be run for one cell or for every row of a column. An
 * unsupported function gives #NAME?. `value` gives 0 for an empty cell, unless `array` is set.
 */
export function compile<R>(formula: Formula<R>, host: Host<R>, options: CompileOptions = {}): Part {
  const { array = false } = options;
  const spreadsRanges = array || formula.evaluation === "array";
  const part = new Compiler(host, formula).part(formula, { spreadsRanges, variables: new Map() });
  const steps = nodesOf(formula).length * costs.node;
  const { budget } = host;
  const operand: Part["operand"] = (here) => {
    budget.spend(steps);
    return part.operand(here);
  };
  const value: Part["value"] = (here) => {
    budget.spend(steps);
    return part.value(here);
  };
  if (array) return remembered({ ...part, operand, value });
  if (formula.evaluation === "array") {
    return singlePart(part.varies, (here) => {
      const result = operand(here);
      return (result instanceof Range ? result.at(0, 0) : intersected(result, here)) ?? 0;
    });
  }
  const varies = variesAsValue(part, false);
  return { ...part, varies, operand, value: (here) => value(here) ?? 0 };
}
