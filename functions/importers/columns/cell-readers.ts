import { isGeometry } from "#shared/geometry/validate.ts";
import { isWritable, serialToTime } from "#shared/parsing/calendar.ts";
import {
  ISO_DATE_LENGTH,
  canonicalIsoDatetime,
  dateOrders,
  isIsoDatetime,
  readCompactDate,
  readDate,
  startsWithIsoDate,
  type DateOrder,
} from "#shared/parsing/dates.ts";
import { readDegrees, readPlainDegrees, type Axis } from "#shared/parsing/degrees.ts";
import { readNumber, readPlainNumber } from "#shared/parsing/numbers.ts";
import type { Cell } from "#shared/values/cell.ts";
import { DAY_MS, timeToDate, timeToDatetime } from "#shared/values/time.ts";
import type { TextRow } from "../text-row.ts";
import { memoize } from "./memoize.ts";
import type { CountedTimeReading, DateReading, NumberReading, Reading } from "./reading.ts";
import { isEmptyShape, readShape } from "./shape-cell.ts";
import { readBoolean, readYesOrNo } from "./words.ts";

/** Reads a cell that is not empty, or gives `undefined` where it does not fit. */
export type CellReader = (row: TextRow, index: number) => Cell | undefined;

function numberReader({ mark, unit, bareExponents, codes, whole }: NumberReading): CellReader {
  const takesBare = (value: number) => unit !== "%" || value === 0;
  const readWritten = (text: string) => {
    const number = readNumber(text, mark);
    if (!number || (number.exponent === "bare" && !bareExponents)) return undefined;
    if (number.code && (!codes || Math.abs(number.value) > Number.MAX_SAFE_INTEGER))
      return undefined;
    return (number.unit ? number.unit === unit : takesBare(number.value))
      ? number.value
      : undefined;
  };
  const read: CellReader = (row, index) => {
    const typed = row.typed?.[index];
    if (typeof typed === "number") return typed;

    const plain = readPlainNumber(row.text, row.starts[index]!, row.ends[index]!, mark);
    if (Number.isNaN(plain)) return readWritten(row.cell(index));
    return takesBare(plain) ? plain : undefined;
  };
  if (!whole) return read;
  return (row, index) => {
    const value = read(row, index);
    return Number.isSafeInteger(value) ? value : undefined;
  };
}

function degreeReader(axis: Axis): CellReader {
  return (row, index) => {
    let degrees = readPlainDegrees(row.text, row.starts[index]!, row.ends[index]!);
    if (Number.isNaN(degrees)) degrees = readDegrees(row.cell(index), axis);
    return Number.isNaN(degrees) ? undefined : degrees;
  };
}

const timeOf = (text: string, order: DateOrder) => readDate(text)?.times[order] ?? NaN;
const asDate = (time: number) => (isWritable(time) ? timeToDate(time) : undefined);
const asDatetime = (time: number) => (isWritable(time) ? timeToDatetime(time) : undefined);

function readAsDate(text: string, order: DateOrder): string | undefined {
  const date = readDate(text);
  return date && !date.clock?.time ? asDate(date.times[order]) : undefined;
}

// Shared by all columns, so that a wide sheet does not multiply the memory that they take.
const writtenDateReaders = new Map(
  dateOrders.map((order) => [order, memoize((text) => readAsDate(text, order))]),
);

function dateReader({ order, allIso }: DateReading): CellReader {
  if (allIso) return (row, index) => row.cell(index);

  const readWritten = writtenDateReaders.get(order)!;
  return (row, index) => {
    const start = row.starts[index]!;
    const isIso = row.ends[index] === start + ISO_DATE_LENGTH && startsWithIsoDate(row.text, start);
    return isIso ? row.cell(index) : readWritten(row.cell(index));
  };
}

function datetimeReader(order: DateOrder): CellReader {
  return (row, index) =>
    isIsoDatetime(row.text, row.starts[index]!, row.ends[index]!)
      ? canonicalIsoDatetime(row.cell(index))
      : asDatetime(timeOf(row.cell(index), order));
}

/** In a column of times written as numbers, a date that is spelt out still fits, if it is clear. */
const isSpeltOut = (text: string) => readDate(text)?.mark === "";

const COUNTED_TIMES: Record<CountedTimeReading["unit"], (count: number) => number> = {
  seconds: (count) => Math.round(count * 1000),
  milliseconds: Math.round,
  "spreadsheet-days": (count) => serialToTime(count, 1900),
  "compact-dates": readCompactDate,
};

function countedTimeReader({ type, unit }: CountedTimeReading): CellReader {
  const timeIn = (text: string) => {
    const count = readPlainNumber(text, 0, text.length, ".");
    if (!Number.isNaN(count)) return COUNTED_TIMES[unit](count);
    return isSpeltOut(text) ? timeOf(text, "year-first") : NaN;
  };
  return (row, index) => {
    const time = timeIn(row.cell(index));
    if (type === "datetime") return asDatetime(time);
    return time % DAY_MS === 0 ? asDate(time) : undefined;
  };
}

const readGeometry: CellReader = (row, index) => {
  const shape = row.typed?.[index] ?? readShape(row.cell(index));
  if (isGeometry(shape)) return shape;
  return isEmptyShape(row.cell(index)) ? null : undefined;
};

export function cellReader(reading: Reading): CellReader {
  switch (reading.kind) {
    case "text":
    case "verbatim":
      return (row, index) => row.cell(index);
    case "number":
      return numberReader(reading);
    case "boolean":
      return (row, index) => readBoolean(row.cell(index));
    case "yes-or-no":
      return (row, index) => readYesOrNo(row.cell(index));
    case "date":
      return dateReader(reading);
    case "datetime":
      return datetimeReader(reading.order);
    case "counted-time":
      return countedTimeReader(reading);
    case "geometry":
      return readGeometry;
    case "degrees":
      return degreeReader(reading.axis);
  }
}
