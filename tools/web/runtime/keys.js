// A row of the keys that Python needs and a phone's keyboard hides.
const { button, element, words } = Book;

// `keys` are signs to type, or [sign, name, action]. The row appears once `host` has been touched,
// and then stays, so that no button moves away under a finger.
export function keyRow(host, keys, type) {
  const buttons = keys.map((key) => {
    const [sign, name, action] = Array.isArray(key) ? key : [key, key, () => type(key)];
    return Object.assign(button(sign, action), { ariaLabel: name, tabIndex: -1 });
  });
  const row = element("div", { className: "answer-keys", hidden: true }, ...buttons);
  row.setAttribute("role", "group");
  row.setAttribute("aria-label", words("Keys for Python"));
  row.onmousedown = (event) => event.preventDefault(); // or the keyboard would close
  host.addEventListener("focusin", () => {
    row.hidden = false;
  });
  return row;
}
