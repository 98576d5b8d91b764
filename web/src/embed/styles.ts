import base from "../styles/base.css?inline";
import tokens from "../styles/tokens.css?inline";
import shadow from "./shadow.css?inline";

/**
 * The site's tokens, set inside the shadow root where no rule of the page can reach them. Each
 * gives way to a variable of the page's: `--color-accent` to `--cartable-color-accent`.
 */
const themed = tokens
  .replaceAll(":root", ".cartable")
  .replace(/([{;]\s*)--([\w-]+):([^;}]+)/g, "$1--$2:var(--cartable-$2,$3)");

export const shadowStyles = new CSSStyleSheet();
shadowStyles.replaceSync(shadow + themed + base);
