// Browsers load no modules from a page that was opened as a file, only plain scripts like this one.
if (location.protocol === "file:") {
  const advice = document.createElement("p");
  advice.setAttribute("role", "alert");
  advice.style.cssText = "position:relative;z-index:9;padding:1em;background:#fe9;color:#000";
  advice.textContent =
    "Browsers do not run this page from a file. Serve its folder instead: run “npx serve” in it, " +
    "and open the address that it prints.";
  document.body.prepend(advice);
}
