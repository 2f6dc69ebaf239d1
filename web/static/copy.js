// Shows each <button data-copy="ID" hidden>, which copies the text of the element with that id.
for (const button of document.querySelectorAll("button[data-copy]")) {
  const label = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    const source = document.getElementById(button.dataset.copy);
    let copied = true;
    try {
      await navigator.clipboard.writeText(source.textContent);
    } catch {
      // Over plain HTTP, browsers offer only the older way.
      getSelection().selectAllChildren(source);
      copied = document.execCommand("copy");
    }
    button.textContent = copied ? "Copied" : "Press Ctrl+C";
    setTimeout(() => (button.textContent = label), 2000);
  });
}

// Shows <a id="own-zone" hidden>, which leads to the same page in the browser's time zone.
{
  const offer = document.getElementById("own-zone");
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const others = document.querySelectorAll("select[name=tz] option:not([selected])");
  if (offer && [...others].some((option) => option.value === zone)) {
    const url = new URL(offer.href);
    url.searchParams.set("tz", zone);
    offer.href = url;
    offer.textContent = `Use ${zone.split("/").pop().replaceAll("_", " ")} time`;
    offer.hidden = false;
  }
}
