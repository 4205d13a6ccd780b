// DEFLATE, by RFC 1951. The browser's own DecompressionStream answers only later, and the page
// would first flash the wrong step.

const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** `packed` has one byte in each character. */
function inflated(packed) {
  const bytes = [];
  let position = 0;

  function bits(count) {
    if (position + count > 8 * packed.length) throw new Error("The page's data is cut short.");
    let value = 0;
    for (let k = 0; k < count; k++, position++) {
      value |= ((packed.charCodeAt(position >> 3) >> (position & 7)) & 1) << k;
    }
    return value;
  }

  /** A reader of the canonical Huffman code with these lengths. A key is a code after a 1. */
  function reader(lengths) {
    const symbols = new Map();
    for (let length = 1, code = 0; length < 16; length++, code *= 2) {
      lengths.forEach((own, symbol) => own === length && symbols.set(2 ** length + code++, symbol));
    }
    return () => {
      let key = 1;
      while (!symbols.has(key)) key = 2 * key + bits(1);
      return symbols.get(key);
    };
  }

  function fixedCodes() {
    const length = (_, symbol) => (symbol < 144 || symbol > 279 ? 8 : symbol < 256 ? 9 : 7);
    return [Array.from({ length: 288 }, length), Array(30).fill(5)];
  }

  function dynamicCodes() {
    const [literals, distances, given] = [bits(5) + 257, bits(5) + 1, bits(4) + 4];
    const [own, lengths] = [[], []];
    for (const symbol of LENGTH_ORDER.slice(0, given)) own[symbol] = bits(3);
    for (const next = reader(own); lengths.length < literals + distances; ) {
      const symbol = next();
      if (symbol < 16) lengths.push(symbol);
      else if (symbol === 16) lengths.push(...Array(3 + bits(2)).fill(lengths.at(-1)));
      else lengths.push(...Array(symbol === 17 ? 3 + bits(3) : 11 + bits(7)).fill(0));
    }
    return [lengths.slice(0, literals), lengths.slice(literals)];
  }

  /** Lengths come in groups of 4 codes, and distances of 2, with one more extra bit in each. */
  function amount(code, group) {
    const extra = Math.floor(code / group) - 1;
    return extra < 1 ? code : ((group + (code % group)) << extra) + bits(extra);
  }

  for (let last = 0; !last; ) {
    last = bits(1);
    const type = bits(2);
    if (type === 0) {
      bits(-position & 7);
      for (let count = bits(32) & 0xffff; count > 0; count--) bytes.push(bits(8));
      continue;
    }
    const [literal, distance] = (type === 1 ? fixedCodes() : dynamicCodes()).map(reader);
    for (let symbol; (symbol = literal()) !== 256; ) {
      if (symbol < 256) bytes.push(symbol);
      else {
        let count = symbol === 285 ? 258 : 3 + amount(symbol - 257, 4);
        const back = 1 + amount(distance(), 2);
        while (count--) bytes.push(bytes.at(-back));
      }
    }
  }
  return Uint8Array.from(bytes);
}
