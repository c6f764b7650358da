import { t } from "@headrace/protocol";

/** Choices whose labels were marked with `msg`, in the language in use. */
export const wordedOptions = <Option extends { label: string }>(options: readonly Option[]) =>
  options.map((option) => ({ ...option, label: t(option.label) }));
