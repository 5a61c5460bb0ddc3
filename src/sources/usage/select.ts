// Which of a sprite's sources the application may show. A missing icon costs far more than a spare one.
import type { Options } from "../../config/options.js";
import { namesTest } from "../overrides.js";
import { stateOf } from "../states.js";
import type { Application, Text } from "./application.js";
import { scanBareNames, scanJoinedBareNames } from "./bare-names.js";
import { Evidence, type Joined, placeOf, type Spot } from "./evidence.js";
import { scanHalves } from "./halves.js";
import { listingsIn } from "./listings.js";
import type { Missing } from "./missing.js";
import { fits, type NamePattern, printPattern } from "./name-pattern.js";
import { Remarks } from "./remarks.js";
import { scan } from "./scan.js";
import { type Candidate, type Spellings, sourcesThatFit, spellingsOf } from "./spellings.js";

/** A sprite is nearly empty if it keeps no more than this many sources, and less than this share of them. */
const FEW = 5;
const SMALL_SHARE = 1 / 8;
/** An id of which no part is fixed, as in `#${prefix}-${name}`. */
const WHOLLY_JOINED_ID = /`#\$\{[^{}]*\}-\$\{[^{}]*\}`/;

export class Selection {
  readonly remarks: Remarks;
  readonly missing: Missing[] = [];
  /** For each source that is kept, why. Finding a line takes time, so each is worked out only if it is asked for. */
  readonly #reasons = new Map<string, () => string>();
  readonly #names: string[];
  readonly #options: Options;
  readonly #spellings: Spellings;
  readonly #listedInKeep: Set<string>;

  constructor(sprite: string, candidates: Candidate[], application: Application, options: Options) {
    this.remarks = new Remarks(sprite);
    this.#names = [...new Set(candidates.map(({ name }) => name))];
    this.#options = options;
    const hasOwnComponent =
      application.components.length === 0 || application.texts.some(({ text }) => WHOLLY_JOINED_ID.test(text));
    this.#spellings = spellingsOf(sprite, candidates, options, hasOwnComponent);
    const isListed = namesTest(options.keep);
    this.#listedInKeep = new Set(options.keep.length > 0 ? this.#names.filter((name) => isListed(sprite, name)) : []);

    const whyAll = options.kind.usage?.whyAllAreUsed?.(options);
    if (whyAll) this.#keep(this.#names, () => whyAll);

    const texts = application.texts.map((file) => this.#followRequests(file));
    const evidence = this.#search(texts);
    for (const [name, spot] of evidence.named) this.#keep([name], () => `${placeOf(spot)} has "${spot.word}"`);
    this.#keep(this.#listedInKeep, () => "`keep` lists it");
    for (const joined of evidence.joined.values()) this.#keepJoined(joined);
    for (const listing of listingsIn(texts, sprite, options.kind.usage?.listing)) {
      const listed = candidates.filter(listing.lists).map(({ name }) => name);
      this.#keepMany(listed, listing, "the sources are listed");
    }
    if (application.published && !options.kind.data)
      this.#keepUnlessNarrowed(this.#names, application.published, "a library exports the component");
    this.#keepStates();

    const known = this.#names.map((name) => `${sprite}/${name}`);
    for (const spot of evidence.unknown) this.remarks.unknown(spot, spot.word, known);
    this.#warnIfNearlyEmpty(candidates, application.texts);
  }

  has(name: string): boolean {
    return this.#reasons.has(name);
  }

  /** Why a source is kept, or what was looked for in vain. */
  reasonFor(name: string): string {
    const unasked = this.#options.kind.usage?.requestsIn ? "no style can ask for it, and no other" : "no";
    return this.#reasons.get(name)?.() ?? `${unasked} file of \`usedIn\` has ${this.#spellings.inWords(name)}`;
  }

  #search(texts: Text[]): Evidence {
    const evidence = new Evidence();
    const { bare, starts } = this.#spellings;
    scan(texts, this.#spellings, evidence);
    if (bare.size > 0 && !starts.includes("")) scanBareNames(texts, this.#spellings, evidence);
    if (bare.size > 0) scanJoinedBareNames(texts, evidence);
    scanHalves(texts, this.#spellings, evidence);

    const file =
      bare.size > 0 && this.#options.format === "svg" && texts.find(({ text }) => WHOLLY_JOINED_ID.test(text));
    if (file && this.#listedInKeep.size === 0)
      this.remarks.idWithNoFixedPart({ file, at: file.text.search(WHOLLY_JOINED_ID) });
    return evidence;
  }

  /** Keeps what a file of the kind's own asks for, and returns what is left to search in it. */
  #followRequests(file: Text): Text {
    const { asked = [], otherText } = this.#options.kind.usage?.requestsIn?.(file.text) ?? {};
    for (const { pattern, at } of asked) {
      const plain = withoutSpriteId(pattern);
      const fitting = this.#names.filter((name) => fits(pattern, name) || fits(plain, name));
      if (pattern.length > 1) this.#keepMany(fitting, { file, at }, `the style asks for "${printPattern(pattern)}"`);
      else if (fitting.length > 0) this.#keep(fitting, () => `${placeOf({ file, at })} asks for it`);
      else this.missing.push({ file, at, name: plain[0] });
    }
    return otherText === undefined ? file : { ...file, text: otherText };
  }

  #keepJoined(joined: Joined): void {
    const { pattern, isBare } = joined;
    const fitting = sourcesThatFit(pattern, isBare, this.#spellings);
    if (pattern.length === 1) this.#keep(fitting, () => `${placeOf(joined)} may put its name together`);
    else
      this.#keepUnlessNarrowed(fitting, joined, `a name like "${printPattern(pattern)}" is put together at run time`);
  }

  /** Keeps all the sources that a place may show, unless `keep` says which of them it does. */
  #keepUnlessNarrowed(fitting: string[], spot: Spot, what: string): void {
    if (fitting.every((name) => this.has(name))) return;
    if (!fitting.some((name) => this.#listedInKeep.has(name))) {
      this.#keep(fitting, () => `at ${placeOf(spot)}, ${what}`);
      this.remarks.keptAll(spot, what, fitting);
    } else if (fitting.length === this.#names.length) {
      // With no fixed part, nothing tells whether `keep` was written for this place.
      this.remarks.narrowed(spot, what);
    }
  }

  #keepMany(names: string[], spot: Spot, what: string): void {
    if (names.every((name) => this.has(name))) return;
    this.#keep(names, () => `at ${placeOf(spot)}, ${what}`);
    this.remarks.keptMany(spot, what, new Set(names).size);
  }

  /** A source and its states are one icon. A state with no source of its own has no name to look for, and stays. */
  #keepStates(): void {
    const all = new Set(this.#names);
    const states = this.#names.flatMap((name) => {
      const state = stateOf(name, this.#options.states, (other) => all.has(other));
      return state ? { name, of: state.of } : [];
    });
    const doubtful = this.#spellings.doubtful.filter((name) => !states.some((state) => state.name === name));
    this.#keep(doubtful, () => "its `selector` does not hold its name, so there is nothing to look for");
    for (const { name, of } of states)
      if (this.has(name) && all.has(of)) this.#keep([of], () => `its state "${name}" is kept`);
    for (const { name, of } of states)
      if (this.has(of) || !all.has(of)) this.#keep([name], () => `it is a state of "${of}"`);
  }

  #keep(names: Iterable<string>, reason: () => string): void {
    for (const name of names) if (!this.has(name)) this.#reasons.set(name, reason);
  }

  /** Few are normal from an installed set, and `keep` shows that the user has thought about it. */
  #warnIfNearlyEmpty(candidates: Candidate[], texts: Text[]): void {
    const kept = this.#reasons.size;
    const isFew = kept <= FEW && kept < this.#names.length * SMALL_SHARE;
    const isExpected = this.#listedInKeep.size > 0 || candidates.some(({ isFromSet }) => isFromSet);
    if (kept > 0 && (!isFew || isExpected)) return;
    const dropped = this.#names.find((name) => !this.has(name)) as string;
    this.remarks.nearlyEmpty(kept, this.#names.length, texts.length, this.#spellings.inWords(dropped));
  }
}

/** With several sprites, a style puts the sprite's id and a colon before a name. */
function withoutSpriteId(pattern: NamePattern): NamePattern {
  const at = pattern.findIndex((part) => part.includes(":"));
  return at < 0 ? pattern : [pattern[at].replace(/^[^:]*:/, ""), ...pattern.slice(at + 1)];
}
