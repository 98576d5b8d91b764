import { conditional } from "./conditional.ts";
import { dates } from "./dates.ts";
import type { Definition } from "./define.ts";
import { finance } from "./finance.ts";
import { information } from "./information.ts";
import { logic } from "./logic.ts";
import { lookups } from "./lookups.ts";
import { maths } from "./maths.ts";
import { references } from "./references.ts";
import { reshaping } from "./reshaping.ts";
import { statistics } from "./statistics.ts";
import { texts } from "./texts.ts";
import { totals } from "./totals.ts";

/** Every function of the catalogue but LET, which declares names and so is the compiler's. */
export const registry: ReadonlyMap<string, Definition> = new Map(
  Object.entries({
    ...maths,
    ...totals,
    ...conditional,
    ...statistics,
    ...logic,
    ...information,
    ...texts,
    ...dates,
    ...lookups,
    ...references,
    ...reshaping,
    ...finance,
  }),
);
