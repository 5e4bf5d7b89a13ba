// Conveniences only: every page works without them.

const drop = document.querySelector("form.drop");
if (drop) {
  const input = drop.querySelector("input[type=file]");
  const send = () => {
    const destination = drop.querySelector("[data-destination]");
    if (destination) drop.action = destination.value;
    drop.submit();
  };
  input.addEventListener("change", () => input.files.length && send());
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (event.target.closest?.("textarea, input:not([type=file])") || !text.trim().includes("\n")) return;
    const pasted = new DataTransfer();
    pasted.items.add(new File([text], "Pasted cells.txt"));
    input.files = pasted.files;
    send();
  });
  // The whole page takes the file: a near miss would otherwise make the browser open it.
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    drop.classList.add("over");
  });
  document.addEventListener("dragleave", () => drop.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    drop.classList.remove("over");
    const files = event.dataTransfer.files;
    if (files.length > 1) drop.querySelector(".lead").textContent = "Drop one file at a time";
    if (files.length !== 1) return;
    input.files = files;
    send();
  });
}

for (const field of document.querySelectorAll("[data-reread]")) {
  field.addEventListener("change", () => field.form.requestSubmit(field.form.querySelector("[name=reread]")));
}

for (const button of document.querySelectorAll("[data-copy]")) {
  button.addEventListener("click", async () => {
    const source = document.getElementById(button.dataset.copy);
    source.select();
    // The clipboard needs HTTPS or localhost; elsewhere the text is at least selected.
    if (!navigator.clipboard) return;
    await navigator.clipboard.writeText(source.value);
    button.textContent = "Copied";
  });
}

// What was typed goes along to another method.
for (const tab of document.querySelectorAll(".tabs a")) {
  tab.addEventListener("click", () => {
    const address = new URL(tab.href);
    for (const field of document.querySelectorAll("main form input[type=number]")) {
      if (field.value !== field.defaultValue) address.searchParams.set(field.name, field.value);
    }
    tab.href = address;
  });
}

for (const form of document.querySelectorAll("form.guarded")) {
  let unsaved = false;
  form.addEventListener("input", (event) => (unsaved ||= !["checkbox", "radio", "password"].includes(event.target.type)));
  form.addEventListener("submit", () => (unsaved = false));
  window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}

// Reloading a page that shows a secret must not send its form again and issue a second one.
if (document.querySelector(".secret")) history.replaceState(null, "", location.href);

// A second click on a slow form must not start the same thing twice.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  if (form.dataset.sent) event.preventDefault();
  form.dataset.sent = "yes";
  setTimeout(() => delete form.dataset.sent, 3000);
});

document.querySelector("[aria-invalid=true], [data-wanted]")?.focus();

// On a phone the menu is one row that scrolls.
const current = document.querySelector(".menu [aria-current]");
if (current) current.parentElement.scrollLeft = current.offsetLeft - 60;
