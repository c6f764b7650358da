export { BarChart, type BarSeries } from "./bar-chart";
export { Legend, type LegendItem } from "./frame";
export { LineChart, type LineSeries, type Point } from "./line-chart";
export { Waterfall, type WaterfallStep } from "./waterfall";
