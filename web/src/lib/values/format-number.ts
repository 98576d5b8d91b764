import type { Column } from "#shared/api/sheets.ts";

const MOST_DECIMALS = 20;
const MOST_SIGNIFICANT_DIGITS = 17;

/** Too large to write out, or with digits beyond the last decimal that can be shown. */
const isExtreme = (value: number) =>
  Math.abs(value) >= 1e21 || Number(value.toFixed(MOST_DECIMALS)) !== value;

/** Formats a column's numbers. `decimals` pads but never rounds, so no digit is hidden. */
export function numberFormatter(column: Column, locale?: string): (value: number) => string {
  const { style, currency, decimals = 0, grouping } = column.format ?? {};
  const symbol = style === "currency" ? currency : undefined;

  const options: Intl.NumberFormatOptions = {
    minimumFractionDigits: decimals,
    maximumFractionDigits: MOST_DECIMALS,
    // Whole numbers are often years, ids or postcodes, so they are grouped only on request.
    useGrouping: grouping ?? (column.type === "number" || symbol !== undefined),
  };
  if (style === "percent") options.style = "percent";
  // A stand-in currency shows where the locale puts a symbol. The file's own then replaces it.
  if (symbol) {
    options.style = "currency";
    options.currency = "EUR";
    options.currencyDisplay = /^\p{L}+$/u.test(symbol) ? "code" : "narrowSymbol";
  }

  const ordinary = new Intl.NumberFormat(locale, options);
  const scientific = new Intl.NumberFormat(locale, {
    ...options,
    notation: "scientific",
    maximumSignificantDigits: MOST_SIGNIFICANT_DIGITS,
  });

  return (value) => {
    const format = isExtreme(value) ? scientific : ordinary;
    if (!symbol) return format.format(value);
    return format
      .formatToParts(value)
      .map((part) => (part.type === "currency" ? symbol : part.value))
      .join("");
  };
}
