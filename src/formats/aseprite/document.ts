// What an Aseprite file holds, as far as it decides the pictures.
import type { Size } from "../../model.js";

export interface Point {
  x: number;
  y: number;
}

export interface Layer {
  kind: "image" | "group" | "tilemap";
  /** The index of the group that it is in. */
  parent: number | undefined;
  /** A reference layer is only a guide, and counts as hidden. */
  isVisible: boolean;
  isBackground: boolean;
  blendMode: number;
  opacity: number;
  tileset: number;
}

/** Pixels or tiles that are inflated only when they are drawn. */
export interface Cells extends Size {
  read(): Buffer;
}

export interface TileMasks {
  bytes: number;
  id: number;
  flipX: number;
  flipY: number;
  flipDiagonal: number;
}

/** What one layer has in one frame. */
export interface Cel extends Point {
  layer: number;
  opacity: number;
  zIndex: number;
  cells: Cells;
  /** For a cel of tiles. */
  masks?: TileMasks;
}

export interface Frame {
  duration: number;
  cels: Cel[];
  /** RGBA words. A later frame may change some. */
  palette: Int32Array;
}

/** Its cells are the tiles, one below another. */
export interface Tileset {
  tile: Size;
  cells: Cells;
}

export interface Tag {
  name: string;
  from: number;
  to: number;
  isReversed: boolean;
  isPingPong: boolean;
}

/** A slice from one frame on. `centre` and `pivot` are from its own corner. */
export interface SliceKey extends Point, Size {
  frame: number;
  centre?: Point & Size;
  pivot?: Point;
}

export interface Document extends Size {
  /** 4 for RGBA, 2 for grey and alpha, and 1 for indexes. */
  bytesPerPixel: number;
  transparentIndex: number;
  /** A group is drawn by itself first, and then blended as one layer. */
  blendsGroups: boolean;
  layers: Layer[];
  frames: Frame[];
  tilesets: Map<number, Tileset>;
  tags: Tag[];
  slices: SliceKey[][];
}
