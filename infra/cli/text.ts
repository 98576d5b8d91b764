// Users' text reaches a terminal only through these, so that it can neither steer nor disguise it.

/** Control characters, and those that reorder or break a line. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** On one line, with anything unsafe spelled out. */
export const printable = (text: string): string =>
  text.replace(/\r?\n|\t/g, " ").replace(UNSAFE, escaped);

export const printableLines = (text: string): string =>
  text.split(/\r?\n/).map(printable).join("\n");

/** The escapes leave the value as it is. */
export const jsonText = (value: unknown): string => JSON.stringify(value).replace(UNSAFE, escaped);
