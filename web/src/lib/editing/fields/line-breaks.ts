/** Shift+Enter and, as in Excel, Alt+Enter start a new line in a text. True where the key did. */
export function breakLine(event: KeyboardEvent): boolean {
  const { key, shiftKey, altKey, target } = event;
  const isBreak = key === "Enter" && (shiftKey || altKey) && target instanceof HTMLTextAreaElement;
  if (isBreak && altKey) {
    event.preventDefault();
    target.setRangeText("\n", target.selectionStart, target.selectionEnd, "end");
    target.dispatchEvent(new InputEvent("input", { bubbles: true }));
  }
  return isBreak;
}
