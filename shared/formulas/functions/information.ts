import { ArrayValue, Range } from "../ranges.ts";
import { isOneValue, isValue } from "../scan.ts";
import { errorCodes, isError, NA, type Value } from "../values.ts";
import { anything, cells, plain, pure, whole, type Family } from "./define.ts";

const is = (test: (value: Value) => boolean) => pure([anything], test);
const isNotAvailable = (value: Value) => isError(value) && value.error === "#N/A";

function typeOf(value: Value): number {
  if (isError(value)) return 16;
  return typeof value === "string" ? 2 : typeof value === "boolean" ? 4 : 1;
}

export const information: Family = {
  "ERROR.TYPE": pure([anything], (value) => {
    if (!isError(value)) return NA;
    if (value.error === "#SPILL!") return 9;
    return value.error === "#CALC!" ? 14 : errorCodes.indexOf(value.error) + 1;
  }),
  ISBLANK: is((value) => value === null),
  ISERR: is((value) => isError(value) && !isNotAvailable(value)),
  ISERROR: is(isError),
  ISEVEN: pure([whole], (number) => number % 2 === 0),
  ISLOGICAL: is((value) => typeof value === "boolean"),
  ISNA: is(isNotAvailable),
  ISNONTEXT: is((value) => typeof value !== "string"),
  ISNUMBER: is((value) => typeof value === "number"),
  ISODD: pure([whole], (number) => number % 2 !== 0),
  ISREF: pure([cells], (operand) => !isValue(operand) && !(operand instanceof ArrayValue)),
  ISTEXT: is((value) => typeof value === "string"),
  N: pure([plain], (value) => (typeof value === "string" ? 0 : Number(value))),
  NA: pure([], () => NA),
  TYPE: pure([cells], (operand) => {
    if (isValue(operand)) return typeOf(operand);
    return operand instanceof Range && isOneValue(operand) ? typeOf(operand.at(0, 0)) : 64;
  }),
};
