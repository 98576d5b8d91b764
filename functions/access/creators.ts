import { z } from "zod";

const ANYONE = "anyone";

/** `CARTABLE_CREATORS`: the people who may create workbooks, as `anyone` or `claim=value` rules. */
export const creatorsSchema = z
  .string()
  .default("")
  .transform((text) => text.split(",").flatMap((rule) => rule.trim() || []))
  .refine((rules) => rules.every((rule) => rule === ANYONE || /^[^=\s]+=\S/.test(rule)), {
    error: "Write `anyone`, or rules such as `roles=Creator`, with commas between them.",
  });

type Claims = Readonly<Record<string, unknown>>;

/** At some providers people type their own address, so it counts only where it was verified. */
function hasAddress({ email, email_verified: isVerified }: Claims, wanted: string): boolean {
  if (typeof email !== "string" || isVerified !== true) return false;
  const [address, pattern] = [email.toLowerCase(), wanted.toLowerCase()];
  return pattern.startsWith("*@") ? address.endsWith(pattern.slice(1)) : address === pattern;
}

function meets(claims: Claims, rule: string): boolean {
  if (rule === ANYONE) return true;
  const split = rule.indexOf("=");
  const [claim, wanted] = [rule.slice(0, split), rule.slice(split + 1)];
  return claim === "email" ? hasAddress(claims, wanted) : [claims[claim]].flat().includes(wanted);
}

export const isCreator = (claims: Claims, rules: readonly string[]): boolean =>
  rules.some((rule) => meets(claims, rule));
