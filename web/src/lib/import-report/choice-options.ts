/** What each decision can be changed to: the value for the API, and its name for the owner. */

export const encodings = {
  "UTF-8": "UTF-8",
  "UTF-16LE": "UTF-16LE",
  "UTF-16BE": "UTF-16BE",
  "windows-1252": "Western (windows-1252)",
  "windows-1250": "Central European (windows-1250)",
  "windows-1251": "Cyrillic (windows-1251)",
  "windows-1253": "Greek (windows-1253)",
  "windows-1254": "Turkish (windows-1254)",
  "windows-1255": "Hebrew (windows-1255)",
  "windows-1256": "Arabic (windows-1256)",
  "windows-1257": "Baltic (windows-1257)",
  "windows-1258": "Vietnamese (windows-1258)",
  "windows-874": "Thai (windows-874)",
  macintosh: "Mac Roman",
  Shift_JIS: "Japanese (Shift_JIS)",
  "EUC-JP": "Japanese (EUC-JP)",
  GB18030: "Simplified Chinese (GB18030)",
  Big5: "Traditional Chinese (Big5)",
  "EUC-KR": "Korean (EUC-KR)",
};

export const separators = { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Pipe" };

export const dateOrders = {
  "day-first": "Day first",
  "month-first": "Month first",
  "year-first": "Year first",
};

export const decimalMarks = { ".": "Point", ",": "Comma" };
