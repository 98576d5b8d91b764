/** Apart from the dashboard's schema, so that the site can read them without loading zod. */
export const dashboardLimits = {
  panels: 40,
  columns: 12,
  tallestPanel: 24,
  markdownLength: 20_000,
} as const;
