// What a reader picked. The history entry keeps it through a reload, with no storage and no new URL.

/** @type {Record<string, any>} */
const picked = { ...history.state };

function save() {
  try {
    history.replaceState(picked, "");
  } catch {
    // Browsers limit how often a page may do this. The next pick saves all again.
  }
}

// A link to a section starts a new entry.
addEventListener("hashchange", save);

/** @param {string} key */
export function recall(key) {
  return picked[key];
}

/** @param {string} key @param {unknown} value */
export function remember(key, value) {
  picked[key] = value;
  save();
}

/** A list that starts at its last choice.
 * @param {string} key @param {HTMLSelectElement} select with its options */
export function remembered(key, select) {
  if (Array.from(select.options).some(({ value }) => value === recall(key)))
    select.value = recall(key);
  select.addEventListener("change", () => remember(key, select.value));
  return select;
}
