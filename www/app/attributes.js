// Checks the host's attributes. One with a bad value counts as absent, and is reported.

import { internalUnknownLocks, toLink } from '../chiplens.js';
import { messageOf } from './errors.js';

/**
 * Each throws if the value is bad.
 * @type {Record<string, (value: string) => unknown>}
 */
const CHECKS = {
  view: (view) => toLink(`view=${encodeURIComponent(view)}`),
  units: (units) => toLink(`units=${encodeURIComponent(units)}`),
  'share-url': (address) => new URL(address, document.baseURI),
};

/**
 * @param {HTMLElement} host
 * @param {string} name
 */
function problemWith(host, name) {
  const value = host.getAttribute(name);
  try {
    if (value) CHECKS[name](value);
    return '';
  } catch (error) {
    return `The attribute ${name} was not used. ${messageOf(error)}`;
  }
}

/**
 * An attribute's value, or null if it is absent or bad.
 * @param {HTMLElement} host
 * @param {string} name
 */
export function goodAttribute(host, name) {
  return problemWith(host, name) ? null : host.getAttribute(name);
}

/**
 * What is wrong with the attributes, as sentences.
 * @param {HTMLElement} host
 */
export function attributeProblems(host) {
  const unknown = internalUnknownLocks(host.getAttribute('locked') ?? '');
  return [
    ...Object.keys(CHECKS).flatMap((name) => problemWith(host, name) || []),
    ...unknown.map((key) => `The attribute locked names “${key}”, which is not a field.`),
  ];
}
