import { ChipLens } from './app/element.js';

if (!customElements.get('chip-lens')) customElements.define('chip-lens', ChipLens);

export { ChipLens };
