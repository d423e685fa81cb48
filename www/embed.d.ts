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
  /**
   * Resolves once the calculator is drawn, and rejects if it cannot load. Outside a document it resolves too, and the
   * pictures are painted as the element is put into one.
   */
  readonly ready: Promise<void>;
  /**
   * The fields, metric; null until `ready`. Setting it sends no `change` event. An object with a bad field changes
   * nothing: it throws, or is reported in `problems` if the module had not loaded yet.
   */
  get cut(): StoredCut | null;
  set cut(cut: Cut | string | null);
  /**
   * Sets `cut`, as one step back or forward over the user's edit of `field`. If that was a limit of their own machine,
   * the remembered machine follows.
   */
  retrace(cut: Cut | string, field: string | null): void;
  /** The text after `#`. */
  readonly link: string;
  /** What is wrong with the fields, the link or the attributes; empty if nothing is. */
  readonly problems: string[];
}

declare global {
  interface HTMLElementTagNameMap {
    'chip-lens': ChipLens;
  }
}
