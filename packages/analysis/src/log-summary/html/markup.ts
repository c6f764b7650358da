/** Text that is already HTML. Only `html` makes it, so a site's or column's name can never become markup. */
export class Markup {
  constructor(readonly source: string) {}
}

type Part = string | number | Markup | false | undefined | Part[];

function render(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (Array.isArray(part)) return part.map(render).join("");
  if (part === false || part === undefined) return "";
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.map((text, at) => text + render(parts[at])).join(""));
}

export const percent = (share: number): string => `${(share * 100).toFixed(2)}%`;
