import type { Editor } from "./editor.svelte.ts";

/** The command for a key that is pressed in the list of blocks. */
export function commandFor(event: KeyboardEvent, editor: Editor): (() => void) | undefined {
  const { rows, chosen } = editor;
  const index = rows.indexOf(chosen);
  const choose = (to: number) => () => editor.choose((rows[to] ?? chosen).path);
  const parent = rows.findLastIndex(({ depth }, at) => at < index && depth < chosen.depth);

  const commands: Record<string, (() => void) | undefined> = {
    ArrowUp: choose(index - 1),
    ArrowDown: choose(index + 1),
    ArrowLeft: choose(parent),
    ArrowRight: choose(rows[index + 1]?.depth === chosen.depth + 1 ? index + 1 : index),
    Home: choose(0),
    End: choose(rows.length - 1),
    Delete: editor.remove,
    Backspace: editor.remove,
    "Alt+ArrowUp": () => editor.step("up"),
    "Alt+ArrowDown": () => editor.step("down"),
    "Alt+ArrowLeft": () => editor.step("out"),
    "Alt+ArrowRight": () => editor.step("in"),
    "Control+c": editor.copy,
    "Control+x": editor.cut,
    "Control+v": editor.paste,
    "Control+d": editor.duplicate,
  };
  const modifier = event.altKey ? "Alt+" : event.ctrlKey || event.metaKey ? "Control+" : "";
  return commands[modifier + event.key];
}
