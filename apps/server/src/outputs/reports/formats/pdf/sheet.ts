/// <reference path="./font-files.d.ts" />

import { buffer } from "node:stream/consumers";
import devanagari from "@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff?inline";
import devanagariBold from "@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-700-normal.woff?inline";
import { languageInUse } from "@headrace/protocol";
import regular from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?inline";
import bold from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?inline";
import PDFDocument from "pdfkit";

/** The dashboard's light colours. All that they tell apart also differs in lightness, for a photocopy. */
export const COLOURS = {
  ink: "#10252b",
  soft: "#41555a",
  faint: "#5b6d72",
  line: "#d5dddc",
  sunk: "#f2f5f4",
  accent: "#0a6678",
  water: "#12839b",
  spare: "#bfe2ea",
  neutral: "#7c8d92",
  warning: "#e28a00",
};

/** A4, in points. */
export const PAGE = { left: 44, top: 44, width: 507, bottom: 786, footer: 802 };

const LINE_HEIGHT = 1.35;
const ASCENT = 0.95;

const bytesOf = (dataUrl: string): Buffer => Buffer.from(dataUrl.slice(dataUrl.indexOf(",") + 1), "base64");
const FONTS = {
  regular: bytesOf(regular),
  bold: bytesOf(bold),
  devanagari: bytesOf(devanagari),
  devanagariBold: bytesOf(devanagariBold),
};

/** DejaVu has Latin, Greek, Cyrillic, Arabic and the currency signs, but not the script of Nepal and India. */
const DEVANAGARI = /([\u0900-\u097F](?:\p{Script_Extensions=Devanagari}|\u200C|\u200D)*)/u;

const SEGMENTER = new Intl.Segmenter();

/** Each with its marks, from which it must never be parted. */
export const lettersOf = (text: string): string[] => [...SEGMENTER.segment(text)].map(({ segment }) => segment);

export interface TextStyle {
  size: number;
  colour?: string;
  isBold?: boolean;
  /** Text is wrapped to this, and cut short with an ellipsis after `mostLines`. */
  width?: number;
  mostLines?: number;
  align?: "left" | "right" | "centre";
}

/** A PDF being written, with a pen that moves down the page. */
export class Sheet {
  readonly pdf: PDFKit.PDFDocument;
  y = PAGE.top;

  constructor(title: string, madeAt: Date) {
    const info = { Title: title, Creator: "Headrace", CreationDate: madeAt };
    // With no default font, pdfkit does not look beside itself for Helvetica's metrics, which the bundle lacks.
    this.pdf = new PDFDocument({ size: "A4", margin: 0, font: "", bufferPages: true, lang: languageInUse(), info });
    for (const [name, bytes] of Object.entries(FONTS)) this.pdf.registerFont(name, bytes);
  }

  newPage(): void {
    this.pdf.addPage();
    this.y = PAGE.top;
  }

  /** Starts a new page unless this much is left of the present one, and says whether it did. */
  need(height: number): boolean {
    const isFull = this.y + height > PAGE.bottom;
    if (isFull) this.newPage();
    return isFull;
  }

  box(x: number, y: number, width: number, height: number, colour: string): void {
    if (width > 0 && height > 0) this.pdf.rect(x, y, width, height).fill(colour);
  }

  rule(x: number, y: number, width: number, colour = COLOURS.line): void {
    this.box(x, y - 0.25, width, 0.5, colour);
  }

  widthOf(text: string, style: TextStyle): number {
    return this.runs(text, style).reduce((sum, run) => sum + this.pen(run.font, style).widthOfString(run.text), 0);
  }

  /** The style, made as much smaller as the text needs to stay on one line of this width. */
  fitted<Style extends TextStyle>(text: string, style: Style, width: number): Style {
    return { ...style, size: style.size * Math.min(1, width / this.widthOf(text, style)) };
  }

  heightOf(text: string, style: TextStyle): number {
    return this.lines(text, style).length * style.size * LINE_HEIGHT;
  }

  /** Writes text with its top at `y`, and gives its height. With no width, it is aligned about `x`. */
  text(text: string, x: number, y: number, style: TextStyle): number {
    const { size, width = 0, align = "left", colour = COLOURS.ink } = style;
    const lines = this.lines(text, style);
    lines.forEach((line, index) => {
      let left = align === "left" ? x : x + (width - this.widthOf(line, style)) / (align === "right" ? 1 : 2);
      const baseline = y + size * (ASCENT + index * LINE_HEIGHT);
      for (const run of this.runs(line, style)) {
        const pen = this.pen(run.font, style).fillColor(colour);
        pen.text(run.text, left, baseline, { lineBreak: false, baseline: "alphabetic" });
        left += pen.widthOfString(run.text);
      }
    });
    return lines.length * size * LINE_HEIGHT;
  }

  /** Writes across the page, and moves the pen past the text and a space. */
  write(text: string, style: TextStyle, spaceAfter = 0): void {
    this.y += this.text(text, PAGE.left, this.y, { width: PAGE.width, ...style }) + spaceAfter;
  }

  finish(): Promise<Buffer> {
    this.pdf.end();
    return buffer(this.pdf);
  }

  private pen(font: string, { size }: TextStyle): PDFKit.PDFDocument {
    return this.pdf.font(font).fontSize(size);
  }

  private runs(text: string, { isBold }: TextStyle): { text: string; font: string }[] {
    const [latin, other] = isBold ? ["bold", "devanagariBold"] : ["regular", "devanagari"];
    const runs = text.split(DEVANAGARI).map((run, index) => ({ text: run, font: index % 2 ? other : latin }));
    return runs.filter((run) => run.text !== "");
  }

  private lines(text: string, style: TextStyle): string[] {
    const { width, mostLines = Number.POSITIVE_INFINITY } = style;
    const clean = text
      .normalize("NFC")
      .replace(/[\p{Cc}\p{Zl}\p{Zp} ]+/gu, " ")
      .trim();
    if (width === undefined || this.widthOf(clean, style) <= width) return [clean];
    const lines = [""];
    for (const word of clean.split(/(?<= )/)) {
      const pieces = this.widthOf(word, style) > width ? lettersOf(word) : [word];
      for (const piece of pieces) {
        const line = lines.pop() ?? "";
        if (this.widthOf((line + piece).trimEnd(), style) <= width) lines.push(line + piece);
        else if (lines.length + 1 < mostLines) lines.push(line.trimEnd(), piece);
        else return [...lines, `${lettersOf(line).slice(0, -1).join("")}…`];
      }
    }
    return lines;
  }
}
