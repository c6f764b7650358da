// Apart from the schemas, so that a page can use this without loading zod.

/** More lines than this cannot be told apart by colour. */
export const MOST_SITES_COMPARED = 6;
