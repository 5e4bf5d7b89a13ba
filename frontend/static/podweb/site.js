// Conveniences only: every page works without them.

const SECOND_CLICK_MILLISECONDS = 3000;
const MENU_MARGIN_PIXELS = 60;

// A file is sent as soon as it is chosen, dropped or pasted.
function takeFiles(form) {
  const input = form.querySelector("input[type=file]");

  function send() {
    // Someone in several programs chooses the one that gets the file.
    const destination = form.querySelector("[data-destination]");
    if (destination) form.action = destination.value;
    form.submit();
  }

  input.addEventListener("change", () => {
    if (input.files.length > 0) send();
  });

  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    const isIntoField = event.target.closest?.("textarea, input:not([type=file])");
    const hasSeveralRows = text.trim().includes("\n");
    if (isIntoField || !hasSeveralRows) return;
    // A script can fill a file input only through a DataTransfer.
    const pasted = new DataTransfer();
    pasted.items.add(new File([text], "Pasted cells.txt"));
    input.files = pasted.files;
    send();
  });

  // The whole page takes the file: a near miss would otherwise make the browser open it.
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  document.addEventListener("dragleave", () => form.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    form.classList.remove("over");
    const files = event.dataTransfer.files;
    if (files.length === 1) {
      input.files = files;
      send();
    } else if (files.length > 1) {
      form.querySelector(".lead").textContent = "Drop one file at a time";
    }
  });
}

// Changing how a file is read presses "Read again".
function rereadOnChange(field) {
  field.addEventListener("change", () => {
    const button = field.form.querySelector("[name=reread]");
    field.form.requestSubmit(button);
  });
}

function copyOnClick(button) {
  button.addEventListener("click", async () => {
    const source = document.getElementById(button.dataset.copy);
    source.select();
    // The clipboard needs HTTPS or localhost; elsewhere the text is at least selected.
    if (!navigator.clipboard) return;
    await navigator.clipboard.writeText(source.value);
    button.textContent = "Copied";
  });
}

// The numbers that were typed go along to another method's tab.
function carryNumbers(tab) {
  tab.addEventListener("click", () => {
    const address = new URL(tab.href);
    for (const field of document.querySelectorAll("main form input[type=number]")) {
      if (field.value !== field.defaultValue) address.searchParams.set(field.name, field.value);
    }
    tab.href = address;
  });
}

// The browser asks before it leaves a form with unsaved text. A tick or a password is no loss.
function guardTypedText(form) {
  let hasUnsavedText = false;
  form.addEventListener("input", (event) => {
    if (!["checkbox", "radio", "password"].includes(event.target.type)) hasUnsavedText = true;
  });
  form.addEventListener("submit", () => {
    hasUnsavedText = false;
  });
  window.addEventListener("beforeunload", (event) => {
    if (hasUnsavedText) event.preventDefault();
  });
}

// A second click on a slow form must not start the same thing twice.
function ignoreSecondClick(event) {
  const form = event.target;
  if (form.method !== "post") return;
  if (form.dataset.sent) event.preventDefault();
  form.dataset.sent = "yes";
  setTimeout(() => delete form.dataset.sent, SECOND_CLICK_MILLISECONDS);
}

// On a phone the menu is one row that scrolls.
function scrollMenuTo(entry) {
  entry.parentElement.scrollLeft = entry.offsetLeft - MENU_MARGIN_PIXELS;
}

const dropForm = document.querySelector("form.drop");
if (dropForm) takeFiles(dropForm);
document.querySelectorAll("[data-reread]").forEach(rereadOnChange);
document.querySelectorAll("[data-copy]").forEach(copyOnClick);
document.querySelectorAll(".tabs a").forEach(carryNumbers);
document.querySelectorAll("form.guarded").forEach(guardTypedText);
document.addEventListener("submit", ignoreSecondClick);

// Reloading a page that shows a secret must not send its form again and issue a second one.
if (document.querySelector(".secret")) history.replaceState(null, "", location.href);

// The cursor starts in the first field that has a mistake or still wants a value.
document.querySelector("[aria-invalid=true], [data-wanted]")?.focus();

const currentEntry = document.querySelector(".menu [aria-current]");
if (currentEntry) scrollMenuTo(currentEntry);
