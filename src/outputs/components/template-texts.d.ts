// scripts/build-templates.js makes this module from the files in templates/.

/** By file name. A `.ts` or `.tsx` file is also there as `.js` or `.jsx`, without its types. */
export const TEMPLATE_TEXTS: Record<string, string>;
