// npm run build [-- cli functions site]
import { allTargets, build } from "../build/targets.ts";
import { exitWithError, UserError } from "../local/errors.ts";

const names = process.argv.slice(2);
const wanted = allTargets.filter((target) => names.length === 0 || names.includes(target));
if (wanted.length < names.length) {
  exitWithError(new UserError(`What can be built: ${allTargets.join(", ")}.`));
}
await build(wanted).catch(exitWithError);
