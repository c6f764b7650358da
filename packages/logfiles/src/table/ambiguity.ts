import { InputError } from "@headrace/protocol";

export interface Choice {
  /** The option that takes `value`. */
  option: "dateOrder" | "decimal" | "map" | "sheet";
  value: string;
  /** What the file then says, such as `3 April 2026`. */
  meaning: string;
}

const FLAGS = { dateOrder: "--date-order", decimal: "--decimal", map: "--map", sheet: "--sheet" };

export const shellWord = (text: string): string => (/^\w+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

/** A file that can be read in several ways. The message gives the flags; a form can offer `choices` instead. */
export class AmbiguityError extends InputError {
  constructor(
    readonly doubt: string,
    readonly choices: Choice[],
  ) {
    const flags = choices.map(({ option, value, meaning }) => `${FLAGS[option]} ${shellWord(value)} for ${meaning}`);
    super(`${doubt}; add ${flags.join(", or ")}`);
  }
}
