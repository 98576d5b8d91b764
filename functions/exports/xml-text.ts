export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** The characters that XML 1.0 cannot hold, not even as a reference. */
export const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const reference = (character: string): string =>
  entities[character] ?? `&#${character.charCodeAt(0)};`;

/** A parser turns a bare carriage return into a line feed. */
export const xmlText = (text: string): string => text.replace(/[&<>\r]/g, reference);

/** A parser turns bare white space in an attribute into spaces. */
export const xmlAttribute = (text: string): string => text.replace(/[&<>"\t\n\r]/g, reference);

const UNWRITABLE = new RegExp(NOT_IN_XML, "gu");

/** For an attribute or an element. What XML cannot hold becomes the replacement character. */
export const escaped = (text: string): string => xmlAttribute(text.replace(UNWRITABLE, "\ufffd"));

/** The four hexadecimal digits of a UTF-16 unit. */
export const hexCode = (character: string): string =>
  character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
