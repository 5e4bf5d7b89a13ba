// The sheet of readings: Enter moves on, and each reading is saved as it is left. Its button saves too.

const TYPED_FIELDS = ["reading", "gain"];
const STEP_OF_KEY = { Enter: 1, ArrowDown: 1, ArrowUp: -1 };

const sheet = document.querySelector("form.sheet");
const sheetBody = sheet.querySelector("tbody");
const rows = [...sheetBody.querySelectorAll("tr")];

// A field's name ends with the id of its site.
function fieldOf(row, name) {
  return row.querySelector(`[name^="${name}_"]`);
}

// Beside each typed field is a hidden one, with the value that the site has.
function savedFieldOf(row, name) {
  return fieldOf(row, `initial-${name}`);
}

function isUnsaved(row) {
  return TYPED_FIELDS.some((name) => fieldOf(row, name).value !== savedFieldOf(row, name).value);
}

function hasReading(row) {
  return fieldOf(row, "revision").value !== "0";
}

const rowsEmptyAtStart = new Set(rows.filter((row) => !hasReading(row)));

function reasonFor(row) {
  // A slip in a reading first typed on this page needs no reason of its own. The old value is still kept.
  if (rowsEmptyAtStart.has(row) && hasReading(row)) return "Typed again while the sheet was open";
  // A sheet with nothing to correct has no field for a reason.
  return sheet.elements.reason?.value ?? "";
}

function requestFor(row) {
  const body = new URLSearchParams();
  for (const input of row.querySelectorAll("input")) body.append(input.name, input.value);
  body.set("csrfmiddlewaretoken", sheet.elements.csrfmiddlewaretoken.value);
  body.set("reason", reasonFor(row));
  body.set("one", "yes"); // asks for JSON about this row, in place of the whole page
  return body;
}

// The answer has an error, or else the reading's revision and perhaps a doubt.
async function post(body) {
  try {
    const response = await fetch(location.href, { method: "POST", body });
    return await response.json();
  } catch {
    return { error: "Not saved: the site does not answer, or you were signed out." };
  }
}

function showAnswer(row, answer) {
  const warning = answer.error ?? answer.doubt;
  const state = row.querySelector(".state");
  state.textContent = warning ?? "Saved";
  state.classList.toggle("errorlist", warning !== undefined);
  fieldOf(row, "reading").ariaInvalid = "error" in answer;
}

async function save(row) {
  if (!isUnsaved(row)) return;
  const body = requestFor(row);
  const answer = await post(body);
  showAnswer(row, answer);
  if (answer.error) return;

  fieldOf(row, "revision").value = answer.revision;
  // What is saved is what was sent. The user may have typed on since.
  for (const name of TYPED_FIELDS) {
    savedFieldOf(row, name).value = body.get(fieldOf(row, name).name);
  }
}

// Rows are saved one after another, so that a second change to a row carries the revision of the first.
let saving = Promise.resolve();

sheetBody.addEventListener("change", (event) => {
  const row = event.target.closest("tr");
  saving = saving.then(() => save(row));
});

sheetBody.addEventListener("keydown", (event) => {
  const step = STEP_OF_KEY[event.key];
  if (!step) return;
  event.preventDefault();

  // An input that is not shown has no offsetParent.
  const cells = [...sheet.querySelectorAll("td input")].filter((cell) => cell.offsetParent);
  const index = Math.max(cells.indexOf(event.target) + step, 0);
  if (index < cells.length) {
    cells[index].focus();
    cells[index].select();
  } else {
    sheet.querySelector(".sheet-foot button").focus();
  }
});

let isSubmitting = false;

sheet.addEventListener("submit", async (event) => {
  // The form waits for the rows that are being saved, or it would send their old revisions.
  event.preventDefault();
  await saving;
  isSubmitting = true;
  sheet.submit();
});

window.addEventListener("beforeunload", (event) => {
  // This makes the browser ask before it leaves the page.
  if (!isSubmitting && rows.some(isUnsaved)) event.preventDefault();
});

document.querySelector("[data-print]").addEventListener("click", () => window.print());
