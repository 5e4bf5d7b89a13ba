// The sheet of readings: Enter moves on, and each reading is saved as it is left. Its button saves too.

const sheet = document.querySelector("form.sheet");
const rows = [...sheet.querySelectorAll("tbody tr")];
const part = (row, name) => row.querySelector(`[name^="${name}_"]`);
const isUnsaved = (row) => ["reading", "gain"].some((name) => part(row, name).value !== part(row, `initial-${name}`).value);
// A slip in a reading first typed on this page needs no reason of its own. The old value is still kept.
const fresh = new Set(rows.filter((row) => part(row, "revision").value === "0"));
let saving = Promise.resolve();

async function save(row) {
  if (!isUnsaved(row)) return;
  const state = row.querySelector(".state");
  const body = new URLSearchParams([...row.querySelectorAll("input")].map((input) => [input.name, input.value]));
  body.set("csrfmiddlewaretoken", sheet.elements.csrfmiddlewaretoken.value);
  const isSlip = fresh.has(row) && part(row, "revision").value !== "0";
  body.set("reason", isSlip ? "Typed again while the sheet was open" : (sheet.elements.reason?.value ?? ""));
  body.set("one", "yes");
  let answer;
  try {
    answer = await (await fetch(location.href, { method: "POST", body })).json();
  } catch {
    answer = { error: "Not saved: the site does not answer, or you were signed out." };
  }
  state.textContent = answer.error ?? answer.doubt ?? "Saved";
  state.classList.toggle("errorlist", "error" in answer || "doubt" in answer);
  part(row, "reading").ariaInvalid = "error" in answer;
  if (answer.error) return;
  part(row, "revision").value = answer.revision;
  for (const name of ["reading", "gain"]) part(row, `initial-${name}`).value = body.get(part(row, name).name);
}

sheet.querySelector("tbody").addEventListener("change", (event) => {
  saving = saving.then(() => save(event.target.closest("tr")));
});

sheet.querySelector("tbody").addEventListener("keydown", (event) => {
  const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const cells = [...sheet.querySelectorAll("td input")].filter((cell) => cell.offsetParent);
  const next = cells[Math.max(cells.indexOf(event.target) + step, 0)];
  (next ?? sheet.querySelector(".sheet-foot button")).focus();
  next?.select();
});

let leaving = false;
sheet.addEventListener("submit", async (event) => {
  event.preventDefault();
  await saving;
  leaving = true;
  sheet.submit();
});
window.addEventListener("beforeunload", (event) => !leaving && rows.some(isUnsaved) && event.preventDefault());
document.querySelector("[data-print]").addEventListener("click", () => window.print());
