// G-code among other text.

import { h } from './dom.js';

/**
 * A line may not break after a word's minus sign, and each feed stands out.
 * @param {string} text
 */
export function codeWords(text) {
  const parts = text.split(/([A-Z]-[\d.]+|(?<![A-Z])F[\d.]+)/);
  return parts.map((part, index) =>
    index % 2 ? h(part.startsWith('F') ? 'span.word.feed' : 'span.word', {}, part) : part,
  );
}
