/** Added to the end of each module. The last two lines have V8 give the object a fixed shape, as it does a prototype. */
const MAKE_PLAIN = `
;for (const name of Object.keys(__vite_ssr_exports__)) {
  const value = __vite_ssr_exports__[name];
  if (value !== undefined) Object.defineProperty(__vite_ssr_exports__, name, { value, writable: true });
}
function __vite_shaped__() {}
__vite_shaped__.prototype = __vite_ssr_exports__;
for (let n = 0; n < 20; n++) new __vite_shaped__().unset;`;

/**
 * Vitest reads every imported name through a getter, and through another for each index file on its way. That makes the
 * tests of the analysis and the model a quarter slower. Where no export can change, plain values do as well.
 */
export const plainExports = {
  name: "plain-exports",
  enforce: "post",
  transform: {
    filter: { id: /[\\/](apps|packages)[\\/].+\.tsx?$/, code: { exclude: /^export (let|var) /m } },
    handler: (code) => ({ code: code + MAKE_PLAIN, map: null }),
  },
};
