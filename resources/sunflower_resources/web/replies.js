// Reads what a student types, as teaching/replies.py does. One test holds both to the same cases.

const LONGEST_NUMBER = 200;
const TOKEN = /[0-9]+:[0-9]{2}(?::[0-9]{2})?|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?|\S/g;
// In this order, on lower-case text. A root of degree n becomes “r n”, and a power “^ n”.
const BEFORE_NORMALISING = [
  [/^.*[=≈]/g, ""],
  [/([⁰¹²³⁴⁵⁶⁷⁸⁹]+)√/g, " r $1 "],
  [/([0-9)])([⁰¹²³⁴⁵⁶⁷⁸⁹]+)/g, "$1^$2"],
  [/([¼-¾⅐-⅞])/g, " $1"],
];
const AFTER_NORMALISING = [
  [/√|sqrt/g, " r 2 "],
  [/∛|cbrt/g, " r 3 "],
  [/∜/g, " r 4 "],
  [/\*\*/g, "^"],
  [/[−–]/g, "-"],
  [/[·⋅×]/g, "*"],
  [/[÷⁄]/g, "/"],
  [/^\s*(-?)\s*([0-9]+) +([0-9]+\/[0-9]+)\s*$/g, "$1($2+$3)"],
];

/** What a typed number can mean: nothing if it is none, and two things for 1,500. */
function numbersIn(text) {
  if (text.length > LONGEST_NUMBER) return [];
  const rewritten = (start, rules) => rules.reduce((x, rule) => x.replace(...rule), start);
  text = rewritten(text.toLowerCase(), BEFORE_NORMALISING).normalize("NFKC");
  text = rewritten(text, AFTER_NORMALISING);
  const readings = new Set([text.replaceAll(",", "."), text.replace(/,(?=[0-9]{3})/g, "")]);
  return [...readings].map(workedOut).filter(Number.isFinite);
}

/** Sums, products, powers and roots, by recursive descent. Anything else gives NaN. */
function workedOut(text) {
  const ahead = text.match(TOKEN) ?? [];
  let sound = true;
  const checked = (value) => ((sound &&= Number.isFinite(value)), value);
  const takes = (...signs) => (signs.includes(ahead[0]) ? ahead.shift() : "");
  function sum() {
    let value = product();
    for (let sign; (sign = takes("+", "-")); ) value += product() * (sign === "+" ? 1 : -1);
    return value;
  }
  function product() {
    let value = power();
    for (let sign; (sign = takes("*", "/")) || ["r", "("].includes(ahead[0]); ) {
      value = checked(sign === "/" ? value / power() : value * power());
    }
    return value;
  }
  function power() {
    const sign = takes("+", "-");
    if (sign) return power() * (sign === "+" ? 1 : -1);
    const base = atom();
    return takes("^") ? checked(base ** power()) : base;
  }
  function atom() {
    if (takes("r")) {
      const exponent = checked(1 / atom());
      return checked(atom() ** exponent);
    }
    if (takes("(")) return checked(sum() + (takes(")") ? 0 : NaN));
    if (!/[0-9]/.test(ahead[0] ?? "")) return checked(NaN);
    const [first, minutes, seconds = 0] = ahead.shift().split(":").map(Number);
    return minutes === undefined ? first : first * 60 + minutes + seconds / 60;
  }
  const value = sum();
  return sound && !ahead.length ? value : NaN;
}

/** A typed path, split at its arrows, else its commas, else its spaces or dashes. Where every name
    is one character, they may also run together. */
function namesIn(text, names, separators = [/→|->/, /[,;>()]/, /\s+/, /-/]) {
  const piece = text.trim();
  if (!piece || names.includes(piece)) return piece ? [piece] : [];
  if (!separators.length) return names.every((x) => [...x].length === 1) ? [...piece] : [piece];
  return piece.split(separators[0]).flatMap((part) => namesIn(part, names, separators.slice(1)));
}
