import { tokenise, type Token } from "./tokens.ts";

/** Gives whole literals or a whole test, so that no value can be read as part of the syntax. */
export interface ParameterWriter {
  /** For `@name`. */
  value(name: string): string;
  /** For `column in @name`. */
  range(name: string, column: string): string;
}

const isWord = (token: Token | undefined, word?: string): token is Token =>
  token?.kind === "word" && (word === undefined || token.text.toLowerCase() === word);

/** A filter without parameters. Quoted text stays as it is. */
export function withParameters(source: string, write: ParameterWriter): string {
  if (!source.includes("@")) return source;
  const tokens = tokenise(source);
  return tokens.reduceRight((text, token, index) => {
    if (token.kind !== "parameter") return text;
    const name = token.text.slice("@".length);
    const [subject, operator] = [tokens[index - 2], tokens[index - 1]];
    const isRange = isWord(subject) && isWord(operator, "in");

    const before = text.slice(0, (isRange ? subject : token).position - 1);
    const after = text.slice(token.position - 1 + token.text.length);
    const written = isRange ? `(${write.range(name, subject.text)})` : write.value(name);
    return `${before} ${written} ${after}`;
  }, source);
}

/** Keeps a filter's columns and its syntax, for checking one whose values are not yet known. */
export const withBlankParameters = (source: string): string =>
  withParameters(source, { value: () => "''", range: (_name, column) => `${column} eq null` });
