// Tells why a task failed: its input was refused, memory ran out, or Chiplens is at fault.

import { fieldOf, messageOf } from './errors.js';

/**
 * @typedef {object} Failure
 * @property {string} message
 * @property {string} field
 * @property {boolean} isFatal True if the task stopped halfway, so that its worker can no longer be trusted.
 */

const PAGE = 65_536;
/** A number takes two bytes or more in a file and eight in memory, and a reader reserves an eighth on top. */
const MEMORY_PER_FILE_BYTE = 4.5;

/**
 * True for bad input and for a file that the browser cannot read. Both leave the module sound.
 * @param {unknown} error
 */
export function isRefusal(error) {
  if (error instanceof DOMException) return error.name !== 'DataCloneError';
  return error instanceof Error && 'field' in error;
}

/** @param {string} detail */
export function faultMessage(detail) {
  return `This failed through a fault in Chiplens. Please report it, with any file that led to it. (${detail})`;
}

/**
 * @param {unknown} error
 * @param {WebAssembly.Memory | undefined} memory The module's, if it has started.
 * @param {unknown[]} args What the task was given.
 * @returns {Failure}
 */
export function describeFailure(error, memory, args) {
  const detail = messageOf(error);
  if (isRefusal(error)) return { message: detail, field: fieldOf(error), isFatal: false };
  let message = faultMessage(detail);
  if (ranOutOfMemory(error, memory, args)) {
    message = 'The browser ran out of memory. Try a shorter file, or fewer at once.';
  } else if (!memory) message = `Chiplens could not load its worker, worker.js. (${detail})`;
  return { message, field: '', isFatal: true };
}

/**
 * @param {unknown} error
 * @param {WebAssembly.Memory | undefined} memory
 * @param {unknown[]} args
 */
function ranOutOfMemory(error, memory, args) {
  const detail = messageOf(error);
  if (!(error instanceof WebAssembly.RuntimeError)) return /out of memory|allocation failed/i.test(detail);
  // Rust ends a failed allocation and a panic with the same instruction, and does not say what it asked for.
  // At most that was room for a whole file, or for twice the length of a list that it holds.
  if (!memory || !/unreachable/i.test(detail)) return false;
  const held = memory.buffer.byteLength;
  const files = args.map((arg) => (arg instanceof Blob ? MEMORY_PER_FILE_BYTE * arg.size : 0));
  return !canHave(held + Math.max(2 * held, ...files));
}

/**
 * It asks for a new memory, since the module's own could never shrink again.
 * @param {number} bytes
 */
function canHave(bytes) {
  const pages = Math.ceil(bytes / PAGE);
  try {
    new WebAssembly.Memory({ initial: pages, maximum: pages });
    return true;
  } catch {
    return false;
  }
}
