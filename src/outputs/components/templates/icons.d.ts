// Stands in for the part of a component that icon-table.ts writes.
import type { Place } from "./draw.js";

export const icons: Record<string, Place>;
export type IconName = `${string}/${string}`;
