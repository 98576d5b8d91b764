import { toBoolean, toNumber, toText, significant } from "../coerce.ts";
import type { Host } from "../host.ts";
import { arrayOf, Range, Union, type Operand } from "../ranges.ts";
import { isError, VALUE, type ErrorValue, type Value } from "../values.ts";

export type Context = Pick<Host<never>, "budget" | "now">;

/** How a function wants an argument. An error that `read` gives is the call's result. */
export interface Parameter<T> {
  /**
   * - `value`: one value. Given an array, the function runs for each of its cells.
   * - `cells`: values or ranges, as SUM takes them.
   * - `array`: the same, but computed for each cell even in a file's ordinary formula.
   */
  takes: "value" | "cells" | "array";
  /** Gets `undefined` for an argument left out between commas. */
  read(operand: Operand | undefined): T | ErrorValue;
  acceptsErrors?: boolean;
}

export interface Computation {
  parameterAt(index: number): Parameter<unknown>;
  /** Called once for each place in a formula, so the result may remember things. */
  prepare(context: Context): (...args: unknown[]) => Operand;
  /** The cost of a call, if it is not the usual. */
  steps?: number;
  /** It may give a reference or an array. */
  givesRange?: boolean;
  defaultsToOwnCell?: boolean;
}

/** A function that computes only the arguments that it needs, and may give one back whole. */
export interface Choice {
  pick: <T>(read: (index: number) => Value, take: (index: number) => T, count: number) => T | Value;
}

export type Definition = Computation | Choice;
export type Family = Readonly<Record<string, Definition>>;

const scalar = <T>(convert: (value: Value) => T | ErrorValue): Parameter<T> => ({
  takes: "value",
  read: (operand) => convert((operand ?? null) as Value),
});

export const number = scalar(toNumber);
export const text = scalar(toText);
export const truth = scalar(toBoolean);
export const plain = scalar<Exclude<Value, ErrorValue>>((value) => value);
export const anything: Parameter<Value> = { ...scalar((value) => value), acceptsErrors: true };

/** A number, as `convert` makes it. */
export const numberAs = <T>(convert: (number: number) => T | ErrorValue): Parameter<T> =>
  scalar((value) => {
    const read = toNumber(value);
    return isError(read) ? read : convert(read);
  });

export const whole = numberAs((read) => Math.trunc(significant(read)));

/** A value or any number of ranges, errors included. */
export const cells: Parameter<Operand> = {
  takes: "cells",
  read: (operand) => (operand === undefined ? 0 : operand),
  acceptsErrors: true,
};

/** One rectangle. A value counts as an array of one cell. */
export const range: Parameter<Range> = {
  takes: "array",
  read(operand = null) {
    if (operand instanceof Range || isError(operand)) return operand;
    return operand instanceof Union ? VALUE : arrayOf(1, [operand]);
  },
};

/** Left out between commas, it is `undefined` as it would be at the end, and not 0 or FALSE. */
export const skippable = <T>(parameter: Parameter<T>): Parameter<T | undefined> => ({
  ...parameter,
  read: (operand) => (operand === undefined ? undefined : parameter.read(operand)),
});

type Parameters<Args extends unknown[]> = { [Index in keyof Args]: Parameter<Args[Index]> };

interface Traits extends Omit<Computation, "parameterAt" | "prepare"> {
  /** How many of the last parameters repeat. One, unless given. */
  repeats?: number;
}

/** A function that needs the budget, the clock or a memory. The catalogue says what is optional. */
export function working<Args extends unknown[]>(
  parameters: [...Parameters<Args>],
  prepare: (context: Context) => (...args: NoInfer<Args>) => Operand,
  { repeats = 1, ...traits }: Traits = {},
): Computation {
  const list = parameters as Parameter<unknown>[];
  const start = list.length - repeats;
  return {
    parameterAt: (index) => list[index] ?? list[start + ((index - start) % repeats)]!,
    prepare: prepare as Computation["prepare"],
    ...traits,
  };
}

/** A function of its arguments alone. A result that is not finite becomes #NUM!. */
export const pure = <Args extends unknown[]>(
  parameters: [...Parameters<Args>],
  run: (...args: NoInfer<Args>) => Operand,
  traits?: Traits,
): Computation => working<Args>(parameters, () => run, traits);
