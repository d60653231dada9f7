// Marks typed numbers as workbook/exercises/answers.py and marking.py do. The key brings the
// wording, the patterns and the limits, and a test holds the two languages together.
function mortlabMark(key, texts) {
  const { expected, names, replies, limits } = key;
  const sentence = (template, words) => {
    const text = template.replace(/\{(\w+)\}/g, (_, name) => words[name]);
    return text[0].toUpperCase() + text.slice(1);
  };

  const given = [];
  for (const [n, text] of texts.entries()) {
    const value = mortlabRead(text, expected[n], key);
    if (typeof value === "string") return [false, value];
    given.push(value);
  }

  const gap = (value, wanted) => Math.abs(value - wanted);
  const isExact = (value, wanted) => gap(value, wanted) <= limits.exact * Math.abs(wanted);
  const tolerance = (wanted) => key.atol + key.rtol * Math.abs(wanted);
  const within = (value, wanted) => gap(value, wanted) <= tolerance(wanted);
  const isRounding = (value, wanted, units = 0.5) => {
    if (gap(value, wanted) > limits.rounded * Math.abs(wanted)) return false;
    for (let decimals = Math.abs(wanted) >= 1000 ? -6 : 0; decimals < 13; decimals++) {
      const scaled = value * 10 ** decimals;
      if (isExact(scaled, Math.floor(scaled + 0.5))) {
        return gap(value, wanted) * 10 ** decimals <= units * (1 + limits.exact);
      }
    }
    return false;
  };
  const roughly = (value, wanted) => within(value, wanted) || isRounding(value, wanted);
  const near = (value, wanted) =>
    gap(value, wanted) <= Math.max(2 * tolerance(wanted), limits.near * Math.abs(wanted)) ||
    isRounding(value, wanted, 0.999);
  const all = (test, values, wanted) =>
    values.length === wanted.length && values.every((value, n) => test(value, wanted[n]));
  const distance = ([, wanted]) => Math.hypot(...given.map((value, n) => value - wanted[n]));
  const nearest = (answers, test) =>
    answers
      .filter(([, wanted]) => all(test, given, wanted))
      .sort((one, other) => distance(one) - distance(other))[0];
  const wrongScale = (values, wanted) =>
    wanted.some(Boolean) &&
    key.scales.find(([factor]) => all(within, values.map((value) => value / factor), wanted))?.[1];
  const orders = (values) =>
    values.length < 2
      ? [values]
      : values.flatMap((first, n) =>
          orders(values.filter((_, m) => m !== n)).map((rest) => [first, ...rest]),
        );

  let found;
  if (!given.every(Number.isFinite)) return [false, replies.not_finite];
  for (const test of [isExact, within]) {
    if ((found = nearest(key.right, test))) return [true, found[0]];
    if ((found = nearest(key.mistakes, test))) return [false, found[0]];
  }
  if (nearest(key.right, roughly)) {
    if (given.length === 1) return [false, replies.close];
    const wrong = names.filter((_, n) => !within(given[n], expected[n]));
    const part = [wrong.slice(0, -1).join(", "), wrong.at(-1)].filter(Boolean).join(" and ");
    return [false, sentence(replies.close_part, { part })];
  }
  if ((found = nearest(key.mistakes, roughly))) return [false, found[0]];
  if (all(near, given, expected)) return [false, replies.near];
  if (orders(given).some((order) => all(roughly, order, expected))) {
    const template = key.parts.length ? replies.swapped : replies.swapped_unnamed;
    return [false, sentence(template, { parts: names.join(", then ") })];
  }
  if ((found = wrongScale(given, expected))) return [false, sentence(found, { part: "that" })];

  const about = (value, wanted) => {
    if (within(value, wanted)) return replies.right_part;
    if (isRounding(value, wanted)) return replies.close_part;
    return wrongScale([value], [wanted]) || (value > wanted ? replies.high : replies.low);
  };
  const said = names.map((part, n) => sentence(about(given[n], expected[n]), { part }));
  return [false, [...said, replies.hint].join(" ")];
}

// The number that a text means, or else a reply.
function mortlabRead(text, expected, { patterns, replies }) {
  let plain = text.toLowerCase().replace(/\s/g, "").replace(/[−–]/g, "-");
  const match = (name) => plain.match(new RegExp(`^(?:${patterns[name]})$`));
  if (match("thousands") && Math.abs(expected) >= 1000) plain = plain.replaceAll(",", "");
  if (match("comma")) return replies.comma;
  let found;
  if ((found = match("number"))) {
    const value = Number(found[1]);
    const isShare = found[2] === "%" && Math.abs(value / 100 - expected) < Math.abs(value - expected);
    return isShare ? value / 100 : value;
  }
  if ((found = match("fraction"))) return found[1] / found[2];
  if ((found = match("ages")) && expected % 1 === 0) return Number(found[1]);
  return replies.unreadable.replace("{text}", () => `"${text.trim()}"`);
}
