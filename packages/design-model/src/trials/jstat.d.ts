declare module "jstat" {
  const jStat: {
    /** The regularised incomplete beta function. */
    ibeta(x: number, a: number, b: number): number;
    centralF: { inv(probability: number, numeratorDegrees: number, denominatorDegrees: number): number };
  };
  export default jStat;
}
