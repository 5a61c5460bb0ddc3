import type { SVGProps } from "react";

export type IconProps = IconOptions & Omit<SVGProps<SVGSVGElement>, keyof IconOptions>;
/** @typedef {IconOptions & Omit<import("react").SVGProps<SVGSVGElement>, keyof IconOptions>} IconProps */

/** @param {IconProps} props */
export function Icon({ name, size, title, children, ...rest }: IconProps) {
  const isLabelled = Boolean(rest["aria-label"] ?? rest["aria-labelledby"]);
  const setting = { isLabelled, needsViewBox: Boolean(children || rest.preserveAspectRatio) };
  const { attributes, style, use, image, key, ref } = useDrawing({ ...rest, name, size, title }, setting);
  return (
    <svg {...attributes} {...rest} style={{ ...style, ...rest.style }}>
      {title && <title>{title}</title>}
      {use && <use key={key} ref={ref} {...use} />}
      {image && <image ref={ref} {...image} />}
      {children}
    </svg>
  );
}

import { useDrawing } from "./react-state.js";

import type { IconOptions } from "./draw.js";
