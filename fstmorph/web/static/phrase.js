// The forms of a word or a noun phrase, alone and after a number.

import { Output } from "./api.js";
import { element, fill, hint, link, splitWords } from "./dom.js";
import { words } from "./tables.js";

const FIELDS = ["word", "features", "number"];

export function phraseView(section, { info, go }) {
  const form = section.querySelector("form");
  const [spelt, counted, inflected] = [...section.querySelectorAll(".result")].map((node) => new Output(node));
  const examples = splitWords(info.examples.phrases, /,\s*/).map((word) =>
    link("phrase", { word, features: "pd" }, word));
  fill(section.querySelector(".examples"), examples.length > 0 && "Try", examples);

  const submit = () => go([...new FormData(form)].filter(([, value]) => value));
  form.addEventListener("submit", submit);
  form.elements.ordinal.addEventListener("change", submit);

  return async (parameters) => {
    const [word, features, number] = FIELDS.map((name) => {
      form.elements[name].value = parameters.get(name) ?? "";
      return form.elements[name].value.trim();
    });
    const ordinal = (form.elements.ordinal.checked = parameters.has("ordinal"));
    for (const output of [spelt, counted, inflected]) output.clear();
    if (word && !number) inflected.show("inflect", { word, features }, (answer) => inflection(answer, features));
    if (!number) return;
    const fields = { number, noun: word || null, ordinal, features: features || null };
    const answer = await spelt.show("number", fields, (found) => card("In words", [found.words]));
    if (!answer) return;
    const { digits } = answer;
    if (!word || ordinal) counted.clear(card("In digits", [digits]));
    else counted.show("agree", { count: digits, word }, ({ text }) => card("In digits", [`${digits} ${text}`]));
  };
}

function inflection({ lemma, forms }, features) {
  return [
    features && (forms.length ? card("With these features", forms) : hint("It has no form with these features.")),
    card("Dictionary form", [lemma]),
  ];
}

function card(title, texts) {
  return element("article", { class: "card" }, hint(title), texts.map((text) => words("h2", {}, text)));
}
