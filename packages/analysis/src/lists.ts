/**
 * A list with one more item, and no spare room. `push` would reserve room for sixteen more, and a site keeps some sixty
 * short lists for as long as the server runs.
 */
export const appended = <Item>(list: readonly Item[], item: Item): Item[] => list.concat([item]);
