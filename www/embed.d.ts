import type { Cut, StoredCut } from './chiplens.js';

/** The `detail` of a `change` event. */
export interface ChipLensChange {
  cut: StoredCut;
  /** The text after `#`. */
  link: string;
  /** The key of the field that was edited; null for any other change. */
  field: string | null;
}

/** The `<chip-lens>` element. */
export declare class ChipLens extends HTMLElement {
  /** Resolves once the calculator is drawn, and rejects if it cannot load. */
  readonly ready: Promise<void>;
  /** The fields, metric; null until `ready`. Setting it sends no `change` event. */
  get cut(): StoredCut | null;
  set cut(cut: Cut | string | null);
  /** The text after `#`. */
  readonly link: string;
  /** What is wrong with the fields or the link; empty if nothing is. */
  readonly problems: string[];
}

declare global {
  interface HTMLElementTagNameMap {
    'chip-lens': ChipLens;
  }
}
