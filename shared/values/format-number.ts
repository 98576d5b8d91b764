import type { Column } from "../api/sheets.ts";

const MOST_DECIMALS = 20;
const MOST_SIGNIFICANT_DIGITS = 17;
const EXACT_DIGITS = 15;

/** Too large to write out, or with digits beyond the last decimal that can be shown. */
const isExtreme = (value: number) =>
  Math.abs(value) >= 1e21 || Number(value.toFixed(MOST_DECIMALS)) !== value;

/** As in a spreadsheet: 0.1 + 0.2 shows as 0.3, and a third with no more than `decimals`. */
function roundResult(value: number, { format }: Column): number {
  if (Number.isInteger(value)) return value;
  const tidy = Number(value.toPrecision(EXACT_DIGITS));
  if (format?.decimals === undefined) return tidy;
  const [digits, exponent] = Math.abs(tidy).toExponential().split("e");
  const places = format.decimals + (format.style === "percent" ? 2 : 0);
  // Moving the exponent keeps 1.005 a half, which multiplying does not.
  const whole = Math.round(Number(`${digits}e${Number(exponent) + places}`));
  return whole === 0
    ? 0
    : Math.sign(tidy) * Number((whole / 10 ** places).toPrecision(EXACT_DIGITS));
}

/** Formats a column's numbers. Only a formula's are rounded, so no stored digit is hidden. */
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

  return (exact) => {
    const value = column.formula === undefined ? exact : roundResult(exact, column);
    const format = isExtreme(value) ? scientific : ordinary;
    if (!symbol) return format.format(value);
    return format
      .formatToParts(value)
      .map((part) => (part.type === "currency" ? symbol : part.value))
      .join("");
  };
}
