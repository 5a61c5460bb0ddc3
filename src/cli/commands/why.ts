import { PolymerError } from "../../errors.js";
import { projectFor } from "../../library/open-project.js";
import { maxOf } from "../../support/order.js";
import { didYouMean } from "../../support/words.js";
import { type Invocation, textFlag } from "../command.js";

export async function run({ words, flags, terminal }: Invocation): Promise<number> {
  const all = await projectFor({ config: textFlag(flags, "config") }).verdicts();
  const asked = words.map((word) => word.normalize("NFC"));
  const namesOf = ({ sprite, source }: (typeof all)[number]): string[] => [`${sprite}/${source}`, source, sprite];
  const unknown = asked.find((word) => !all.some((one) => namesOf(one).includes(word)));
  if (unknown !== undefined) {
    const guess = didYouMean(unknown, [...new Set(all.flatMap(namesOf))]);
    throw new PolymerError("source", `There is no sprite or source named "${unknown}".${guess}`);
  }

  const shown = all.filter((one) => asked.length === 0 || namesOf(one).some((name) => asked.includes(name)));
  const width = maxOf(shown, (one) => namesOf(one)[0].length);
  const { green, yellow } = terminal.colours;
  for (const one of shown)
    terminal.answer(
      `${one.isKept ? green("kept   ") : yellow("dropped")} ${namesOf(one)[0].padEnd(width)}  ${one.reason}`,
    );
  terminal.data(shown);
  return 0;
}
