/** A fault in what a person gave us. Its message says what, where and the mend, and is shown with no stack trace. */
export class InputError extends Error {
  override name = "InputError";
}
