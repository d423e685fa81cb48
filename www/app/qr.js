import { internalQrCode } from '../chiplens.js';
import { note } from './blocks.js';
import { h } from './dom.js';
import { messageOf } from './errors.js';
import { svgAddress } from './files.js';

/**
 * A link's QR code as an element and as SVG. A link that is too long for one gets a note, and no SVG.
 * @param {string} url
 */
export function qrCode(url) {
  try {
    const svg = internalQrCode(url);
    return { svg, element: h('img', { src: svgAddress(svg), alt: 'QR code of the link' }) };
  } catch (error) {
    return { svg: null, element: note('plain', messageOf(error)) };
  }
}
