/** Gives each series its place in the palette, and the same one when a filter brings it back. */
export class ColorTurns {
  readonly #held = new Map<string, number>();

  /** Within one call, no two names share a turn until all `count` are taken. */
  of(names: readonly string[], count: number): number[] {
    const taken = new Set<number>();
    const kept = names.map((name) => {
      const turn = this.#held.get(name);
      if (turn === undefined || taken.has(turn)) return undefined;
      taken.add(turn);
      return turn;
    });

    const used = new Set(this.#held.values());
    const free = [...Array(count).keys()]
      .filter((turn) => !taken.has(turn))
      .sort((a, b) => Number(used.has(a)) - Number(used.has(b)));
    return names.map((name, index) => {
      const turn = kept[index] ?? free.shift() ?? index % count;
      this.#held.set(name, turn);
      return turn;
    });
  }
}
