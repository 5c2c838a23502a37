// What an EXPRESS-G diagram shows (ISO 10303-11, annex D), before anything has a size or a place.
import type { Location } from '../syntax/text.js';

export interface Label {
  text: string;
  /** Where a click leads. */
  source?: Location;
}

/** A `junction` is no box but a point: where a ONEOF or an AND branches inside another. */
export type Shape =
  'schema' | 'entity' | 'type' | 'select' | 'enumeration' | 'simple' | 'used' | 'referenced' | 'junction';

export interface Box extends Label {
  shape: Shape;
  /** The name that an imported item has after AS. */
  alias?: string;
  isFocus?: boolean;
  lines: Line[];
}

/** A line that leaves a box. With several branches it is a tree. */
export interface Line {
  stroke: 'thin' | 'dashed' | 'thick';
  label?: Label;
  /** The inverse attributes that read the line backwards. */
  inverses?: Label[];
  /** Stands where the tree forks: 1 for ONEOF, & for AND. */
  mark?: string;
  branches: Branch[];
}

export interface Branch {
  /** A simple type has a box of its own for each line. */
  to: Box;
  /** What an interface lists. */
  items?: Label[];
}

export interface Graph {
  title: string;
  boxes: Box[];
  /** Printed under the diagram: what a reader must know not to take it for more than it is. */
  notes: string[];
  /** The faults of the schema that leave the diagram incomplete. */
  faults: string[];
}

/** The diagram that was asked for cannot be drawn. Its message is for the user. */
export class DiagramError extends Error {}
