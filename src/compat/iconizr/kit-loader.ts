import { scriptString, xmlText } from "../../support/escape.js";
import type { KitMode, KitType } from "./kit-model.js";

/** A transparent GIF of one pixel. */
const PROBE = "data:image/gif;base64,R0lGODlhAQABAIAAAAAAAAAAACH5BAEAAAAALAAAAAABAAEAAAICRAEAOw==";

/** Markup for a page's head that links the best stylesheet the browser can use. Its script is ES3, for the browsers that need it. */
export function emitLoader(urlOf: (type: KitType, mode: KitMode) => string): string {
  const choice = (type: KitType): string =>
    `(data ? ${scriptString(urlOf(type, "data"))} : ${scriptString(urlOf(type, "sprite"))})`;
  return `<script>
(function () {
  var probe = new Image();
  probe.onload = probe.onerror = function () {
    var data = probe.width === 1 && probe.height === 1;
    var svg = document.createElementNS && document.createElementNS("http://www.w3.org/2000/svg", "svg").createSVGRect &&
      document.implementation.hasFeature("http://www.w3.org/TR/SVG11/feature#Image", "1.1");
    var link = document.createElement("link");
    link.rel = "stylesheet";
    link.href = svg ? ${choice("svg")} : ${choice("png")};
    document.getElementsByTagName("head")[0].appendChild(link);
  };
  probe.src = "${PROBE}";
})();
</script>
<noscript><link rel="stylesheet" href="${xmlText(urlOf("png", "sprite"))}"></noscript>
`;
}
