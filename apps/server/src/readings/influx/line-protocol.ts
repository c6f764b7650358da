import type { PointBatch } from "../reading-store";

/** Site ids and field keys hold nothing that needs escaping, and every value is a finite float. */
export function lineProtocol(measurement: string, batches: PointBatch[]): string {
  let text = "";
  for (const { siteId, points } of batches) {
    const series = `${measurement},site=${siteId}`;
    for (const { time, values } of points) {
      let separator = " ";
      text += series;
      for (const key in values) {
        text += `${separator}${key}=${values[key]}`;
        separator = ",";
      }
      text += ` ${time}\n`;
    }
  }
  return text;
}
