import { Output } from "./api.js";
import { fill, link, splitWords } from "./dom.js";
import { SWITCHES, addSwitches, readSwitches } from "./switches.js";
import { conjugationTables } from "./tables.js";

export function verbView(section, { info, go }) {
  const form = section.querySelector("form");
  const output = new Output(section.querySelector(".result"));
  const examples = splitWords(info.examples.verbs).map((lemma) => link("verb", { lemma }, lemma));
  fill(section.querySelector(".examples"), examples.length > 0 && "Try", examples);
  addSwitches(form);

  const submit = () => go([...new FormData(form)].filter(([, value]) => value));
  form.addEventListener("submit", submit);
  form.querySelector(".switches").addEventListener("change", submit);

  return (parameters) => {
    const lemma = parameters.get("lemma") ?? "";
    form.elements.lemma.value = lemma;
    form.elements.gender.value = parameters.get("gender") ?? "";
    for (const name of SWITCHES) form.elements[name].checked = parameters.has(name);
    if (lemma) output.show("conjugate", { lemma, ...readSwitches(form) }, conjugationTables);
    else output.clear();
  };
}
