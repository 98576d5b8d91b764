import { columnLetters } from "#shared/formulas/addresses.ts";

/** A rectangle of cells, with both ends included. Rows count from 1, and columns from 0. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const LETTER_A = 65;
const LETTERS = 26;

/** The column of an address such as `AB12`, or -1 where it names none. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= LETTER_A; at++) {
    // The low five bits count the letters from 1, in either case.
    column = column * LETTERS + (address.charCodeAt(at) & 0x1f);
  }
  return column - 1;
}

export const addressOf = (row: number, column: number): string => `${columnLetters(column)}${row}`;

export function readArea(reference = ""): Area | undefined {
  const match = /^([a-z]{1,3})(\d+)(?::([a-z]{1,3})(\d+))?$/i.exec(reference.replaceAll("$", ""));
  if (!match) return undefined;
  const [, left = "", top, right = left, bottom = top] = match;
  return { top: Number(top), bottom: Number(bottom), left: columnOf(left), right: columnOf(right) };
}

export const describeArea = ({ top, bottom, left, right }: Area): string =>
  `${addressOf(top, left)}:${addressOf(bottom, right)}`;

export const holds = ({ top, bottom, left, right }: Area, row: number, column: number): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;
