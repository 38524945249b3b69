export const MAX_BYTES = 5 * 1024 * 1024;
export const MAX_DEPTH = 100;
/** How many values all aliases together may stand for. A hundred characters of text count as one more. */
export const MAX_ALIASED_VALUES = 1_000_000;
/** The most errors that are listed for one config. A step that has found more may stop. */
export const MAX_ERRORS = 100;
