/** The seeds to run: ORACLE_SEED is the first, and ORACLE_RUNS says how many. */
export function seeds(usualRuns: number): number[] {
  const first = Number(process.env.ORACLE_SEED ?? 1);
  const length = Number(process.env.ORACLE_RUNS ?? usualRuns);
  return Array.from({ length }, (_, run) => first + run);
}

/** Choices that one seed always makes in the same way. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x2545f491);
  }

  /** From 0 up to 1. A counter is scrambled, so neighbouring seeds have nothing in common. */
  private fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** Both ends can come up. */
  between(lowest: number, highest: number): number {
    return lowest + Math.floor(this.fraction() * (highest - lowest + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)]!;
  }

  /** Up to `count` different items, in any order. */
  sample<Item>(items: readonly Item[], count: number): Item[] {
    const left = [...items];
    const take = () => left.splice(this.between(0, left.length - 1), 1)[0]!;
    return Array.from({ length: Math.min(count, items.length) }, take);
  }

  several<Item>(fewest: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: this.between(fewest, most) }, make);
  }
}
