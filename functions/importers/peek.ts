export interface PeekedStream {
  head: Uint8Array;
  /** The head is all that there is. */
  isWhole: boolean;
  /** Every byte from the start, the head included. */
  chunks: AsyncIterable<Uint8Array>;
}

/** Lets `use` see the start of a stream before it reads it, with one download. Then closes it. */
export async function withPeek<T>(
  stream: AsyncIterable<Uint8Array>,
  headBytes: number,
  use: (peeked: PeekedStream) => Promise<T>,
): Promise<T> {
  const iterator = stream[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  async function* chunks() {
    yield* taken.splice(0);
    yield* { [Symbol.asyncIterator]: () => iterator };
  }

  try {
    let length = 0;
    while (length <= headBytes) {
      const next = await iterator.next();
      if (next.done) break;
      taken.push(next.value);
      length += next.value.length;
    }
    const head = Buffer.concat(taken, Math.min(length, headBytes));
    return await use({ head, isWhole: length <= headBytes, chunks: chunks() });
  } finally {
    await iterator.return?.();
  }
}
