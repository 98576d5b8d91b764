const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "pl"];

/** Spellings in use that the locale data lacks. */
const EXTRA_NAMES = { sept: 9, mrz: 3, janner: 1 };

const fold = (name: string) =>
  name
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\p{M}.]/gu, "");

function collectNames(): Map<string, number> {
  const names = new Map(Object.entries(EXTRA_NAMES));
  for (const language of LANGUAGES) {
    for (const month of ["long", "short"] as const) {
      // Some languages name a month one way alone and another way after a day.
      for (const day of [undefined, "numeric"] as const) {
        const format = new Intl.DateTimeFormat(language, { month, day, timeZone: "UTC" });
        for (let index = 0; index < 12; index++) {
          const parts = format.formatToParts(Date.UTC(2000, index, 15));
          const name = fold(parts.find((part) => part.type === "month")?.value ?? "");
          if (!names.has(name)) names.set(name, index + 1);
        }
      }
    }
  }
  return names;
}

let names: Map<string, number> | undefined;

/** The month, from 1, that a full or short name means in a common European language. */
export function monthNumber(name: string): number | undefined {
  names ??= collectNames();
  return names.get(name.toLowerCase()) ?? names.get(fold(name));
}
