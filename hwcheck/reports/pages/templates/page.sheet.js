// Writes the sheet that `grade` reads, and reads such a sheet back. This needs no Python.
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const NAME = String.raw`(?:${QUOTED}|[^"=#[\]])+`;
const HEADER = new RegExp(String.raw`^\[(${NAME})\]\s*(?:#.*)?$`);
const ASSIGNMENT = new RegExp(`^(${NAME})=(.*)$`);
const VALUE = new RegExp(String.raw`^(?:(${QUOTED})|'([^']*)'|“([^”]*)”|([^"'“{#][^#]*|))\s*(?:#.*)?$`);
const ABOUT_THE_SHEET = ["format", "set", "fingerprint", "student"];
const LONGEST_LINE = 5000;

// One line, which a sheet can hold as it stands. Half a surrogate pair is no text.
function oneLine(text) {
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028\u2029]+/g, " ").replace(/\p{Cs}/gu, "?").trim();
}

function unquoted(quoted) {
  const inner = quoted.slice(1, -1);
  // The \t of \tau is LaTeX, and no tab.
  if (/\\[tfbnr][a-z]/.test(inner.replaceAll("\\\\", ""))) return inner;
  try {
    return JSON.parse(quoted);
  } catch {
    return inner;
  }
}

function nameIn(written) {
  return written.trim().replace(new RegExp(QUOTED, "g"), unquoted);
}

// Each line, with its `id` and `text` if it holds an answer. One that is not understood is `lost`.
function* sheetLines(sheet) {
  let table = "";
  for (const line of sheet.split(/\r\n?|\n/)) {
    const bare = line.trim().slice(0, LONGEST_LINE);
    const header = HEADER.exec(bare);
    const assignment = ASSIGNMENT.exec(bare);
    const value = assignment && VALUE.exec(assignment[2].trim());
    if (header) table = `${nameIn(header[1])}.`;
    if (value) {
      const text = value[1] ? unquoted(value[1]) : (value[2] ?? value[3] ?? value[4]);
      yield { line, name: assignment[1].trim(), id: table + nameIn(assignment[1]), text: oneLine(text) };
    } else {
      yield { line, lost: !(header || bare === "" || bare.startsWith("#")) };
    }
  }
}

// `blank` is the sheet that `hwcheck start` would write. Steps go under tables of their own.
function filledSheet(blank, student, typed) {
  const left = new Map([...typed, ["student", student]]);
  const lines = [];
  for (const { line, name, id } of sheetLines(blank)) {
    lines.push(left.get(id) ? `${name} = ${JSON.stringify(left.get(id))}` : line);
    left.delete(id);
  }
  let table = "";
  for (const [id, text] of [...left].filter(([, text]) => text).sort()) {
    const [, problem, name] = /^(.*)\.step\.(.*)$/.exec(id);
    const key = (word) => (/^[\w-]+$/.test(word) ? word : JSON.stringify(word));
    if (table !== problem) lines.push(`[${key(problem)}.step]`);
    lines.push(`${key(name)} = ${JSON.stringify(text)}`);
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
  const lost = [];
  [...sheetLines(sheet)].forEach((entry, index) => {
    const written = entry.id ?? "";
    const alike = ids.filter((id) => id.toLowerCase() === written.toLowerCase());
    const id = alike.length === 1 ? alike[0] : written;
    if (ABOUT_THE_SHEET.includes(written.toLowerCase())) {
      about[written.toLowerCase()] = entry.text;
    } else if ((ids.includes(id) || isStep(id)) && !typed.get(id)) {
      typed.set(id, entry.text);
    } else if (entry.lost || (entry.text && entry.text !== typed.get(id))) {
      lost.push(index + 1);
    }
  });
  return { about, typed, lost };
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
