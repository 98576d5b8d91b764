import { indexesBy } from "../column-index.ts";
import { costs } from "../costs.ts";
import { criterionKey, criterionOf, matchesOf, type Condition } from "../criteria.ts";
import type { Budget } from "../host.ts";
import type { Range } from "../ranges.ts";
import { isSameRange, usedHeight, usedWidth } from "../scan.ts";
import { Tally } from "../tally.ts";
import { VALUE, type Value } from "../values.ts";
import { anything, range, working, type Context, type Family } from "./define.ts";
import { average, largest, smallest, sum, type Outcome } from "./totals.ts";

/** Reading a row by its position costs about as much as scanning this many. */
const SCANNED_PER_PICKED = 16;
const MOST_REMEMBERED = 100_000;

const indexes = indexesBy(criterionKey);

/** What is found where the conditions hold: a tally of `numbers`, or without them a count. */
type Finder = (numbers: Range | undefined, conditions: Condition[]) => Tally;

function scan(numbers: Range | undefined, conditions: Condition[], budget: Budget): Tally {
  const ranges = [...conditions.map((condition) => condition.range), ...(numbers ? [numbers] : [])];
  const height = Math.max(...ranges.map(usedHeight));
  const matches = matchesOf(conditions, height, Math.max(...ranges.map(usedWidth)), budget);
  const tally = new Tally();
  if (numbers) return tally.addRange(numbers, budget, matches);
  const { scores, full } = matches;
  let count = full === 0 ? ranges[0]!.height * ranges[0]!.width - scores.length : 0;
  for (let index = 0; index < scores.length; index++) count += +(scores[index] === full);
  tally.count = count;
  return tally;
}

/** Goes by an index where one condition leaves few rows, and scans otherwise. */
function finder(context: Context): Finder {
  const { budget } = context;
  const indexers: ReturnType<typeof indexes>[] = [];
  const fewRows = (conditions: Condition[]) => {
    for (const [nth, { range, criterion }] of conditions.entries()) {
      if (criterion.key === undefined) continue;
      const index = (indexers[nth] ??= indexes(context))(range);
      const rows = index?.rows(criterion.key, usedHeight(range) / SCANNED_PER_PICKED + 1);
      if (rows) return rows;
    }
    return undefined;
  };
  return (numbers, conditions) => {
    const rows = fewRows(conditions);
    if (!rows) return scan(numbers, conditions, budget);
    budget.spend(rows.length * (conditions.length + 1) * costs.call);
    const tally = new Tally();
    for (const row of rows) {
      if (conditions.every(({ range, criterion }) => criterion.test(range.at(row, 0)))) {
        tally.add(numbers ? numbers.at(row, 0) : 1);
      }
    }
    return tally;
  };
}

/** `pairs` alternate between a range and its criterion. */
type Conditional = (numbers: Range | undefined, ...pairs: (Range | Value)[]) => Value;

/** Down a column the same criteria come again and again, so results are kept while ranges stay. */
function conditionally(outcome: Outcome, context: Context): Conditional {
  const find = finder(context);
  let last = { ranges: [] as Range[], results: new Map<Value, Value>() };
  return (numbers, ...pairs) => {
    const tested = pairs.filter((_, index) => index % 2 === 0) as Range[];
    const written = pairs.filter((_, index) => index % 2 === 1) as Value[];
    const ranges = numbers ? [...tested, numbers] : tested;
    const { height, width } = ranges[0]!;
    if (ranges.some((other) => other.height !== height || other.width !== width)) return VALUE;

    context.budget.spend(ranges.length * costs.text);
    const isSame = ranges.every(
      (one, nth) => last.ranges[nth] && isSameRange(one, last.ranges[nth]),
    );
    if (!isSame || last.results.size > MOST_REMEMBERED) last = { ranges, results: new Map() };
    const { results } = last;
    const key = written.length === 1 ? written[0]! : JSON.stringify(written);
    if (!results.has(key)) {
      const conditions = tested.map((range, nth) => ({
        range,
        criterion: criterionOf(written[nth] ?? null, context.budget),
      }));
      results.set(key, outcome(find(numbers, conditions)));
    }
    return results.get(key)!;
  };
}

/** SUMIF takes only the corner of its numbers, and the size of its range. */
const withOne = (outcome: Outcome) =>
  working([range, anything, range], (context) => {
    const run = conditionally(outcome, context);
    return (tested, criterion, numbers = tested) =>
      run(numbers.part(0, 0, tested.height, tested.width), tested, criterion);
  });

const withSeveral = (outcome: Outcome) =>
  working([range, range, anything], (context) => conditionally(outcome, context), { repeats: 2 });

function counter(context: Context) {
  const run = conditionally(({ count }) => count, context);
  return (...pairs: (Range | Value)[]) => run(undefined, ...pairs);
}

export const conditional: Family = {
  AVERAGEIF: withOne(average),
  AVERAGEIFS: withSeveral(average),
  COUNTBLANK: working([range], (context) => {
    const count = counter(context);
    return (tested) => count(tested, "");
  }),
  COUNTIF: working([range, anything], counter),
  COUNTIFS: working([range, anything], counter, { repeats: 2 }),
  MAXIFS: withSeveral(largest),
  MINIFS: withSeveral(smallest),
  SUMIF: withOne(sum),
  SUMIFS: withSeveral(sum),
};
