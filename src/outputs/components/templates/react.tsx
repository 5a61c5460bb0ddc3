import { forwardRef } from "react";
import type { SVGProps } from "react";

export type IconProps = IconOptions & Omit<SVGProps<SVGSVGElement>, keyof IconOptions>;
/** @typedef {IconOptions & Omit<import("react").SVGProps<SVGSVGElement>, keyof IconOptions>} IconProps */

/** The page's rules for its own images must not move a sheet. */
const UNSTYLED = { all: "unset", display: "block", width: "100%", height: "100%" } as const;

/** @type {import("react").ForwardRefExoticComponent<IconProps>} */
export const Icon = forwardRef<SVGSVGElement, IconProps>(function Icon({ name, size, title, children, ...props }, ref) {
  const rest = given(props);
  const isLabelled = Boolean(rest["aria-label"] ?? rest["aria-labelledby"]);
  const setting = { isLabelled, needsViewBox: Boolean(children || rest.preserveAspectRatio) };
  const drawing = useDrawing({ ...rest, name, size, title }, setting);
  const { attributes, style, use, image, picture, markup, clip, key, onMount } = drawing;
  return (
    <svg {...attributes} {...rest} ref={ref} style={style ? { ...style, ...rest.style } : rest.style}>
      {title && <title>{title}</title>}
      {use && <use key={key} ref={onMount} {...use} suppressHydrationWarning />}
      {image && <image ref={onMount} {...image} clipPath={clip} suppressHydrationWarning />}
      {picture && (
        <g ref={onMount} clipPath={clip}>
          <foreignObject {...picture.box}>
            <picture style={UNSTYLED}>
              {picture.choices.map(({ type, srcset }) => (
                <source key={type} type={type} srcSet={srcset} suppressHydrationWarning />
              ))}
              <img {...picture.img} style={UNSTYLED} suppressHydrationWarning />
            </picture>
          </foreignObject>
        </g>
      )}
      {markup && <g ref={onMount} dangerouslySetInnerHTML={{ __html: markup }} suppressHydrationWarning />}
      {children}
    </svg>
  );
});

import { useDrawing } from "./react-state.js";

import { given, type IconOptions } from "./draw.js";
