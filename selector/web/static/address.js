// The address holds the study, the pinned study and the view: #load=100+kN&pin.load=…&view.chart=…

const VIEW = ["chart", "material", "x", "y"];
let known = null;

function decoded(field, texts) {
  if (field.control === "switch") return texts[0] === "true";
  if (field.control !== "cases") return field.multiple ? texts : texts[0];
  return texts.map((text) => Object.fromEntries(new URLSearchParams(text)));
}

/** Null if the address has none. A key that is not known is kept, for the server to refuse. */
export function readAddress(fields) {
  known = location.hash;
  const given = new URLSearchParams(location.hash.slice(1));
  if (![...given].length) return null;
  const state = { study: {}, pinned: null, view: {} };
  for (const name of new Set(given.keys())) {
    const [, place, key] = name.match(/^(pin\.|view\.)?(.*)$/s);
    if (place === "view.") {
      if (VIEW.includes(key)) state.view[key] = given.get(name);
      continue;
    }
    const values = place ? (state.pinned ??= {}) : state.study;
    values[key] = Object.hasOwn(fields, key) ? decoded(fields[key], given.getAll(name)) : given.get(name);
  }
  return state;
}

export function writeAddress({ study, pinned, view }) {
  // The user has just entered another, which is about to be read.
  if (location.hash !== known) return;
  const pairs = new URLSearchParams();
  for (const [place, values] of [["", study], ["pin.", pinned ?? {}], ["view.", view]]) {
    for (const [key, value] of Object.entries(values)) {
      for (const item of [value].flat().filter(Boolean)) {
        pairs.append(place + key, typeof item === "object" ? new URLSearchParams(item) : item);
      }
    }
  }
  history.replaceState(null, "", `#${pairs}`);
  known = location.hash;
}
