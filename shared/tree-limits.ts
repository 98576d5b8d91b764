/** Apart from the tree's schema, so that the site can read them without loading zod. */
export const treeLimits = { lowerLevels: 8, expandedRows: 5_000, printedDepth: 100 } as const;
