import type { Position } from "./addresses.ts";
import { intersected, isSpread, spread } from "./arrays.ts";
import { checked, TEXT_LENGTH } from "./coerce.ts";
import { costs } from "./costs.ts";
import type { Choice, Computation, Context, Definition } from "./functions/define.ts";
import { constantPart, pluralPart, singlePart, variesAsValue, type Part } from "./parts.ts";
import { ArrayGrid, Range, type Operand } from "./ranges.ts";
import { isValue } from "./scan.ts";
import { isError, VALUE, type Value } from "./values.ts";

/** `undefined` is an argument that was left out. */
type Arguments = readonly (Part | undefined)[];

const nowhere = new ArrayGrid(1, [null]);
const ownCell: Part = {
  varies: true,
  plural: false,
  operand: ({ row, column }) => new Range(nowhere, row, column),
  value: () => null,
};

/** The first cell stands for an array inside an array. */
const firstOf = (operand: Operand): Value =>
  operand instanceof Range ? operand.at(0, 0) : isValue(operand) ? operand : VALUE;

function compileComputation(
  definition: Computation,
  given: Arguments,
  context: Context,
  spreadsRanges: boolean,
): Part {
  const { budget } = context;
  const args = given.length === 0 && definition.defaultsToOwnCell ? [ownCell] : given;
  const parameters = args.map((_, index) => definition.parameterAt(index));
  const run = definition.prepare(context);
  const steps = definition.steps ?? costs.call;

  const apply = (operands: readonly (Operand | undefined)[]): Operand => {
    const values = new Array<unknown>(operands.length);
    let characters = 0;
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index];
      if (typeof operand === "string") characters += costs.text + operand.length;
      const value = parameters[index]!.read(operand);
      if (isError(value) && !parameters[index]!.acceptsErrors) return value;
      values[index] = value;
    }
    budget.spend(steps + characters);
    const result = run(...values);
    if (typeof result === "number") return checked(result);
    if (typeof result !== "string") return result;
    budget.spend(result.length);
    // A text that a lookup only hands on may be as long as its cell.
    return result.length > TEXT_LENGTH && !definition.givesRange ? VALUE : result;
  };

  const wantsValue = parameters.map(({ takes }) => takes === "value");
  const varies = args.some(
    (arg, index) => arg && (wantsValue[index] ? variesAsValue(arg, spreadsRanges) : arg.varies),
  );
  const readers = args.map((arg, index) => {
    if (!arg) return () => undefined;
    return wantsValue[index] && !arg.plural ? arg.value : arg.operand;
  });
  const read = (here: Position) => readers.map((reader) => reader(here));
  const spreadable = args.flatMap((arg, index) =>
    arg?.plural && wantsValue[index] ? [index] : [],
  );
  if (spreadable.length === 0) {
    const operand = (here: Position) => apply(read(here));
    if (definition.givesRange) return pluralPart(varies, operand);
    return singlePart(varies, operand as Part["value"]);
  }

  return pluralPart(varies, (here) => {
    const operands = read(here);
    const sources = spreadable.map((index) => {
      const operand = operands[index] as Operand;
      return isSpread(operand, spreadsRanges) ? operand : intersected(operand, here);
    });
    const applyTo = (values: readonly Operand[]) => {
      spreadable.forEach((index, nth) => (operands[index] = values[nth]));
      return apply(operands);
    };
    if (!sources.some((source) => source instanceof Range)) return applyTo(sources);
    return spread(sources, budget, costs.call, (values) => firstOf(applyTo(values)));
  });
}

function compileChoice(
  { pick }: Choice,
  given: Arguments,
  { budget }: Context,
  spreadsRanges: boolean,
): Part {
  const args = given.map((arg) => arg ?? constantPart(null));
  const count = args.length;
  const varies = args.some((arg) => variesAsValue(arg, spreadsRanges));
  if (!args.some((arg) => arg.plural)) {
    const value = (here: Position) => {
      const read = (index: number) => args[index]!.value(here);
      return pick(read, read, count);
    };
    const operand = (here: Position) =>
      pick(
        (index) => args[index]!.value(here),
        (index) => args[index]!.operand(here),
        count,
      );
    return { varies, plural: false, operand, value };
  }

  return pluralPart(varies, (here) => {
    const known: (Operand | undefined)[] = [];
    const take = (index: number) => (known[index] ??= args[index]!.operand(here));
    const source = (index: number) => {
      const operand = take(index);
      return isSpread(operand, spreadsRanges) ? operand : intersected(operand, here);
    };
    const tested: (Value | Range)[] = [];
    const test = (index: number) => {
      const value = source(index);
      tested.push(value);
      return value instanceof Range ? VALUE : value;
    };
    const result = pick(test, take, count);
    if (!tested.some((value) => value instanceof Range)) return result;
    const sources = args.map((_, index) => source(index));
    return spread(sources, budget, costs.cell, (values) => {
      const read = (index: number) => values[index] ?? null;
      return pick(read, read, count) ?? 0;
    });
  });
}

export const compileCall = (
  definition: Definition,
  args: Arguments,
  context: Context,
  spreadsRanges: boolean,
): Part =>
  "pick" in definition
    ? compileChoice(definition, args, context, spreadsRanges)
    : compileComputation(definition, args, context, spreadsRanges);
