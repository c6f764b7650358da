export { type Catalogue, ENGLISH, languageInUse, perLanguage, putInUse } from "./in-use";
export * from "./languages";
export * from "./message-id";
export * from "./names";
export * from "./numbers";
export { type MessageValues, midSentence, msg, type Piece, piecesOf, t, worded, wordsOf } from "./translate";
