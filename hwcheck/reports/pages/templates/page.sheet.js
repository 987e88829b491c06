// Writes the sheet that `grade` reads, and reads such a sheet back. This needs no Python.
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const NAME = String.raw`(?:${QUOTED}|[^"=#[\]])+`;
const HEADER = new RegExp(String.raw`^\[(${NAME})\]\s*(?:#.*)?$`);
const ASSIGNMENT = new RegExp(`^(${NAME})=(.*)$`);
const VALUE = new RegExp(String.raw`^(?:(${QUOTED})|'([^']*)'|“([^”]*)”|([^"'“{#][^#]*|))\s*(?:#.*)?$`);
const LONG_VALUE = /^("""|''')([^]*?)\1[ \t]*(?:#.*)?$/;
const JSON_TOKEN = new RegExp(String.raw`${QUOTED}|[{}[\]\n]|[^\s"{}[\]:,]+`, "g");
const ABOUT_THE_SHEET = ["format", "set", "fingerprint", "student"];
const LONGEST_LINE = 5000;
const MOST_LINES_OF_A_VALUE = 100;

// One line, which a sheet can hold as it stands. Half a surrogate pair is no text.
function oneLine(text) {
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028\u2029]+/g, " ").replace(/\p{Cs}/gu, "?").trim();
}

function inLines(text) {
  return text.split(/\r\n?|\n/).map(oneLine).join("\n").trim();
}

function unescaped(inner) {
  // The \t of \tau is LaTeX, and no tab.
  if (/\\[tfbnr][a-z]/.test(inner.replaceAll("\\\\", ""))) return inner;
  const escaped = (found) => (found.length > 1 ? found : JSON.stringify(found).slice(1, -1));
  try {
    return JSON.parse(`"${inner.replace(/\\\n\s*|(\\.)/g, "$1").replace(/\\.|["\n\t]/g, escaped)}"`);
  } catch {
    return inner;
  }
}

function unquoted(quoted) {
  return unescaped(quoted.slice(1, -1));
}

// Before a small letter, \n would be read as LaTeX, as in \nu. So that break is written by number.
function inQuotes(text) {
  return JSON.stringify(text).replace(/\\n(?=[a-z])|(\\.)/g, (_, other) => other ?? "\\u000A");
}

function nameIn(written) {
  return written.trim().replace(new RegExp(QUOTED, "g"), unquoted);
}

// The value that starts as `first`, and how many of the `following` lines it takes.
function valueIn(first, following) {
  const quote = /^(?:"""|''')/.exec(first)?.[0];
  if (!quote) {
    const value = VALUE.exec(first);
    return value && { text: value[1] ? unquoted(value[1]) : (value[2] ?? value[3] ?? value[4]), more: 0 };
  }
  const more = first.includes(quote, 3) ? 0 : following.findIndex((line) => line.includes(quote)) + 1;
  const lines = [first, ...following.slice(0, more)];
  const opensAnother = more && /^\s*[\w."-]+\s*=\s*["']{3}/.test(lines[more]);
  const value = !opensAnother && LONG_VALUE.exec(lines.join("\n"));
  return value && { text: quote === '"""' ? unescaped(value[2]) : value[2], more };
}

// Each line, with its `id` and `text` if it holds an answer. One that is not understood is `lost`.
function* sheetLines(sheet) {
  const lines = sheet.split(/\r\n?|\n/);
  let table = "";
  for (let number = 1; number <= lines.length; number++) {
    const line = lines[number - 1];
    const bare = line.trim().slice(0, LONGEST_LINE);
    const header = HEADER.exec(bare);
    const assignment = ASSIGNMENT.exec(bare);
    const value = assignment && valueIn(assignment[2].trim(), lines.slice(number, number + MOST_LINES_OF_A_VALUE));
    if (header) table = `${nameIn(header[1])}.`;
    if (value) {
      yield { line, number, name: assignment[1].trim(), id: table + nameIn(assignment[1]), text: inLines(value.text) };
      number += value.more;
    } else {
      yield { line, number, lost: !(header || bare === "" || bare.startsWith("#")) };
    }
  }
}

// The same of a JSON sheet. JSON.parse alone would lose line numbers, trailing zeros and a name given twice.
function* jsonLines(sheet) {
  JSON.parse(sheet); // it throws if the sheet is broken
  const tables = [];
  let [number, lists, name] = [1, 0, null];
  for (const [token] of sheet.matchAll(JSON_TOKEN)) {
    const text = token.startsWith('"') ? JSON.parse(token) : token.replace(/^null$/, "");
    if (token === "\n") {
      number++;
    } else if (token === "[" || lists) {
      if (!lists) yield { number, lost: true };
      lists += (token === "[") - (token === "]");
      name = null;
    } else if (token === "}") {
      tables.pop();
    } else if (token === "{") {
      tables.push(name);
      name = null;
    } else if (name === null) {
      name = text;
    } else {
      yield { number, id: [...tables.slice(1), name].join("."), text: inLines(text) };
      name = null;
    }
  }
}

// `blank` is the sheet that `hwcheck start` would write. Steps go under tables of their own.
function filledSheet(blank, student, typed) {
  const left = new Map([...typed, ["student", student]]);
  const lines = [];
  for (const { line, name, id } of sheetLines(blank)) {
    lines.push(left.get(id) ? `${name} = ${inQuotes(left.get(id))}` : line);
    left.delete(id);
  }
  let table = "";
  for (const [id, text] of [...left].filter(([, text]) => text).sort()) {
    const [, problem, name] = /^(.*)\.step\.(.*)$/.exec(id);
    const key = (word) => (/^[\w-]+$/.test(word) ? word : JSON.stringify(word));
    if (table !== problem) lines.push(`[${key(problem)}.step]`);
    lines.push(`${key(name)} = ${inQuotes(oneLine(text))}`);
    table = problem;
  }
  return `${lines.join("\n").trimEnd()}\n`;
}

function isStep(id) {
  return id.includes(".step.");
}

// `ids` are the page's answers. `lost` has the numbers of the lines that have no place here.
function readSheet(sheet, ids) {
  const about = {};
  const typed = new Map();
  const lost = new Set();
  for (const entry of sheet.trimStart().startsWith("{") ? jsonLines(sheet) : sheetLines(sheet)) {
    const written = entry.id ?? "";
    const alike = ids.filter((id) => id.toLowerCase() === written.toLowerCase());
    const id = alike.length === 1 ? alike[0] : written;
    if (ABOUT_THE_SHEET.includes(written.toLowerCase())) {
      about[written.toLowerCase()] = oneLine(entry.text);
    } else if ((ids.includes(id) || isStep(id)) && !typed.get(id)) {
      typed.set(id, entry.text);
    } else if (entry.lost || (entry.text && entry.text !== typed.get(id))) {
      lost.add(entry.number);
    }
  }
  return { about, typed, lost: [...lost] };
}

// Notepad may have saved it again in another encoding.
function decoded(bytes) {
  const wide = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  try {
    return new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
