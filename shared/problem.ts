/** A refusal that the caller can act on. The API sends it as `application/problem+json`. */
export class Problem extends Error {
  override readonly name = "Problem";

  /**
   * @param code Stable, for programs to branch on.
   * @param detail Names the cause and the cure, in the user's words.
   * @param extra Further members of the problem document, such as `column` or `line`.
   */
  constructor(
    readonly status: number,
    readonly code: string,
    readonly detail: string,
    readonly extra: Readonly<Record<string, unknown>> = {},
  ) {
    super(detail);
  }
}
