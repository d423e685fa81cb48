/**
 * The words of anything that was thrown.
 * @param {unknown} error
 */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * The field or option that an error names, if any.
 * @param {unknown} error
 */
export function fieldOf(error) {
  return error instanceof Error && 'field' in error ? String(error.field) : '';
}
