import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";
import { mebibytes } from "../too-large.ts";

/** One record is held in memory whole. These leave room for the largest geometry that a cell takes. */
export const RECORD_CHARACTERS = 2 * limits.geometryCellBytes;
export const RECORD_VALUES = 5_000_000;
/** How many values an object or an element counts as, since it takes that much more memory. */
export const OBJECT_WEIGHT = 4;

/** Each table costs two readings of the file. */
export const MOST_TABLES = 100;
/** Distinct keys or element names, over all tables. */
export const MOST_FIELDS = 20_000;

export const malformed = (format: "JSON" | "XML", cause: string, line: number, column: number) =>
  new Problem(
    422,
    `malformed-${format.toLowerCase()}`,
    `The ${format} is broken at line ${line}, column ${column}: ${cause}. ` +
      "Correct it there, or export the file again.",
    { line },
  );

export const nestedTooDeeply = (line: number): Problem =>
  new Problem(
    422,
    "nested-too-deeply",
    `At line ${line} the file is nested more than ${limits.nesting} levels deep, the limit. ` +
      "Flatten it, and upload it again.",
    { line },
  );

export const recordTooLarge = (line: number): Problem =>
  new Problem(
    422,
    "record-too-large",
    `The record at line ${line} is past the limit of ${mebibytes(RECORD_CHARACTERS)} or ` +
      `${formatCount(RECORD_VALUES)} values for one record. Split it, and upload the file again.`,
    { line },
  );

export const tooManyFields = (): Problem =>
  new Problem(
    422,
    "too-many-columns",
    `The records have more than ${formatCount(limits.sheetColumns)} different fields, the limit ` +
      "for a sheet's columns. Save them as a list of records that share their fields.",
  );

export const tooManyTables = (): Problem =>
  new Problem(
    422,
    "too-many-sheets",
    `The file has more than ${MOST_TABLES} different lists of records, the limit for one file. ` +
      "Split it, and upload the parts.",
  );

export const noRecords = (filename: string, noun = "records"): Problem =>
  new Problem(
    422,
    "empty-file",
    `${quote(filename)} holds no ${noun}. Check what was exported, then upload it again.`,
  );
