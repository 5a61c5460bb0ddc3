/** What the page does: it searches, copies, and plays animations. */
export const PREVIEW_SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
// An enlarged vector stays smooth, so it is drawn at the sheet's own resolution for a fair comparison.
addEventListener("load", () => {
  for (const image of all("[data-shrink]")) {
    const [width, height] = ["width", "height"].map((side) => image.getAttribute(side) / image.dataset.shrink);
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    canvas.getContext("2d").drawImage(image, 0, 0, width, height);
    image.src = canvas.toDataURL();
  }
});
for (const { children, dataset } of matchMedia("(prefers-reduced-motion)").matches ? [] : all("[data-play]")) {
  const times = dataset.play.split(",");
  const after = (step) => {
    const next = (step + 1) % times.length;
    setTimeout(() => ((children[step].hidden = true), (children[next].hidden = false), after(next)), times[step]);
  };
  after(0);
}
document.querySelector("[type=search]").addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\\s+/);
  const links = all("header nav:first-of-type a");
  all("section").forEach((section, at) => {
    const sprite = section.querySelector("h2").textContent;
    let found = 0;
    for (const { parentElement: item, title } of all("[data-copy]", section)) {
      const names = (sprite + "/" + title + " " + sprite + "-" + title).toLowerCase();
      const fits = words.every((word) => names.includes(word));
      if (item.hidden === fits) item.hidden = !fits;
      found += fits;
    }
    // A few that are found may be in any of the lists.
    section.toggleAttribute("data-found", found < 500);
    section.hidden = links[at].hidden = found === 0;
    links[at].lastChild.textContent = found;
  });
  document.querySelector("[data-none]").hidden = all("section:not([hidden])").length > 0;
});
for (const link of all('[href^="#sheets:"]'))
  link.addEventListener("click", () => (document.getElementById(link.hash.slice(1)).open = true));
const toast = document.querySelector("output");
let timer;
document.addEventListener("click", async ({ target }) => {
  const text = target.closest("[data-copy]")?.dataset.copy;
  if (text === undefined) return;
  try {
    await navigator.clipboard.writeText(text);
    toast.textContent = "Copied " + text;
    clearTimeout(timer);
    timer = setTimeout(() => (toast.textContent = ""), 2500);
  } catch {
    prompt("Copy this", text);
  }
});
`;
