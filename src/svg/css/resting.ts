import type { WalkContext } from "css-tree";
import { cssTree } from "../../support/css-tree.js";
import { contentHash } from "../../support/hash.js";
import { type Element, element, text } from "../tree.js";
import type { Contest } from "./contests.js";
import { type Declaration, declaration, declarationsOf, nameOf, setDeclarations } from "./declarations.js";
import type { Definitions } from "./definitions.js";
import { canBeAttribute, familyOf } from "./properties.js";
import type { Sheet } from "./rules.js";
import { addClass } from "./selectors.js";
import { isInvalidInRule, isValidValue } from "./validity.js";

// WebKit and Firefox ignore a <style> in an external symbol. So what the rules say at rest is written on the elements
// too, in a way that leaves the rules in charge wherever they work.

/** How the rules may be changed to keep them in charge, and how they have been. */
interface Amendments {
  mayAdd: boolean;
  mayRaise(family: string): boolean;
  /** Families whose rules become `!important`, so that they beat a style attribute. */
  raised: Set<string>;
  /** Rules that give an element its own value back, once those that hold at rest stop holding. */
  added: Set<string>;
}

interface Styling {
  sheets: Sheet[];
  definitions: Definitions;
  /** Such rules are not amended, since a `@layer` changes what wins. */
  hasUnknownRules: boolean;
}

/** Returns whether the whole resting look is now on the elements. */
export function pinRestingLook(
  root: Element,
  contests: Contest[],
  { sheets, definitions, hasUnknownRules }: Styling,
): boolean {
  const animated = new Set([...definitions.animated].map(familyOf));
  // A raised rule would beat a style that the file wrote, and tie with a rule that was important before.
  const ranked = contests.filter(({ own, possible }) => own.length > 0 || possible.some(({ important }) => important));
  const unraisable = new Set([...animated, ...ranked.map(({ family }) => family)]);
  const amendments: Amendments = {
    mayAdd: !hasUnknownRules,
    mayRaise: (family) => !hasUnknownRules && !unraisable.has(family),
    raised: new Set(),
    added: new Set(),
  };

  let isWhole = !hasUnknownRules;
  for (const contest of contests) {
    // Such a value is only where the animation starts, which is often out of sight.
    if (definitions.holdsLastFrame && animated.has(contest.family)) continue;
    if (!pin(contest, amendments) || contest.differsInCopies) isWhole = false;
  }
  amend(root, sheets, amendments);
  return isWhole;
}

/** False if the resting value cannot be written without changing what the rules do. */
function pin(contest: Contest, amendments: Amendments): boolean {
  const { node, family, own, possible, resting, certain } = contest;
  const winners = [...new Map(resting.map((one) => [one.property, one])).values()].filter(
    (winner) => !own.some((one) => one.property === winner.property && beats(one, winner)),
  );
  if (winners.length === 0) return true;
  // Where the last value is in doubt, a style attribute lets the browser choose among them all.
  const fitsAttributes = winners.every(
    (one) => canBeAttribute(one.property) && isValidValue(one) && !(one.important && own.length > 0),
  );
  const needsRaising = !fitsAttributes && certain.length < possible.length;
  if (needsRaising && !amendments.mayRaise(family)) return false;

  const passing = winners.filter(
    ({ property }) => !certain.some((one) => one.property === property && isValidValue(one)),
  );
  if (certain.length < possible.length && passing.length > 0 && !addUndoing(node, passing, amendments)) return false;
  if (needsRaising) amendments.raised.add(family);
  if (fitsAttributes) for (const { property, value } of winners) node.attributes[property] = value;
  else setDeclarations(node, [...resting, ...declarationsOf(node)]);
  return true;
}

function beats(inStyle: Declaration, inRule: Declaration): boolean {
  return (inStyle.important || !inRule.important) && isValidValue(inStyle);
}

/** Adds the weakest of rules, which says what the element's attributes say now. False if no rule can say that. */
function addUndoing(node: Element, pinned: Declaration[], { mayAdd, added }: Amendments): boolean {
  const former = pinned.map(({ property }) => declaration(property, node.attributes[property] ?? "unset"));
  const isSayable = (one: Declaration): boolean =>
    isValidValue(one) &&
    !isInvalidInRule(one) &&
    !/[;{}]/.test(one.value) &&
    // To unset a shorthand is to unset the attributes of its parts too.
    !Object.keys(node.attributes).some((name) => name !== one.property && familyOf(name) === one.property);
  if (!mayAdd || !former.every(isSayable)) return false;
  const css = former.map(({ property, value }) => `${property}:${value}`).join(";");
  const name = `polymer-${contentHash(css).slice(0, 6)}`;
  added.add(`:where(.${name}){${css}}`);
  addClass(node, name);
  return true;
}

function amend(root: Element, sheets: Sheet[], { added, raised }: Amendments): void {
  const { parse, walk, generate } = cssTree();
  const undoing = parse([...added].join(""), { parseValue: false });
  for (const tree of raised.size > 0 ? [undoing, ...sheets.map((sheet) => sheet.tree)] : []) {
    walk(tree, function (this: WalkContext, node) {
      const isInRule = this.rule && !/keyframes$/i.test(this.atrule?.name ?? "");
      if (node.type === "Declaration" && isInRule && raised.has(familyOf(nameOf(node.property)))) node.important = true;
    });
  }
  // It is a <style> of its own, since the file's first may have a `media` attribute.
  if (added.size > 0) root.children.unshift(element("style", {}, [text(generate(undoing))]));
}
