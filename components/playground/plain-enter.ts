import type { KeyboardEvent } from "react";

/** Safari ends the composition before it reports the Enter that confirmed it, and marks that key with this code. */
const HANDLED_BY_INPUT_METHOD = 229;

/** Enter with no Shift, and not the one that confirms a candidate of an input method. */
export function isPlainEnter({ key, shiftKey, nativeEvent }: KeyboardEvent): boolean {
  return key === "Enter" && !shiftKey && !nativeEvent.isComposing && nativeEvent.keyCode !== HANDLED_BY_INPUT_METHOD;
}
