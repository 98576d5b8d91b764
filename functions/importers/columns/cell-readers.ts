import { isWritable } from "#shared/parsing/calendar.ts";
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
import { timeToDate, timeToDatetime } from "#shared/values/time.ts";
import type { TextRow } from "../text-row.ts";
import { readGeometry } from "./geojson-cell.ts";
import { memoize } from "./memoize.ts";
import type { NumberReading, Reading } from "./reading.ts";
import { readBoolean } from "./words.ts";

/** Reads a cell that is not empty, or gives `undefined` where it does not fit. */
export type CellReader = (row: TextRow, index: number) => Cell | undefined;

function numberReader({ mark, unit, bareExponents }: NumberReading): CellReader {
  const takesBare = (value: number) => unit !== "%" || value === 0;
  return (row, index) => {
    const plain = readPlainNumber(row.text, row.starts[index]!, row.ends[index]!, mark);
    if (!Number.isNaN(plain)) return takesBare(plain) ? plain : undefined;

    const number = readNumber(row.cell(index), mark);
    if (!number || number.code || (number.exponent === "bare" && !bareExponents)) return undefined;
    return (number.unit ? number.unit === unit : takesBare(number.value))
      ? number.value
      : undefined;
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

function dateReader(order: DateOrder): CellReader {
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

function readAsCompactDate(text: string): string | undefined {
  if (isSpeltOut(text)) return readAsDate(text, "year-first");
  return asDate(readCompactDate(readPlainNumber(text, 0, text.length, ".")));
}

function readAsEpoch(text: string, milliseconds: number): string | undefined {
  const count = readPlainNumber(text, 0, text.length, ".");
  if (!Number.isNaN(count)) return asDatetime(Math.round(count * milliseconds));
  return isSpeltOut(text) ? asDatetime(timeOf(text, "year-first")) : undefined;
}

export function cellReader(reading: Reading): CellReader {
  switch (reading.kind) {
    case "text":
      return (row, index) => row.cell(index);
    case "number":
      return numberReader(reading);
    case "boolean":
      return (row, index) => readBoolean(row.cell(index));
    case "date":
      return dateReader(reading.order);
    case "datetime":
      return datetimeReader(reading.order);
    case "compact-date":
      return (row, index) => readAsCompactDate(row.cell(index));
    case "epoch":
      return (row, index) => readAsEpoch(row.cell(index), reading.unit === "seconds" ? 1000 : 1);
    case "geometry":
      return (row, index) => readGeometry(row.cell(index));
    case "degrees":
      return degreeReader(reading.axis);
  }
}
