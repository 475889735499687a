// Puts the views together.

/** @type {(model: Model, focus: Focus) => void} */
function listenForPicks(model, focus) {
  document.addEventListener("click", (event) => {
    // Someone who drags over a name to copy it has not picked anything.
    const selection = document.getSelection();
    if (selection && !selection.isCollapsed && event.target instanceof Node
      && selection.containsNode(event.target, true)) return;
    const [site, vehicle, trip] = ["site", "vehicle", "trip"].map((name) => indexAt(event, name));
    focus.origin = event.target instanceof Node ? event.target : null;
    if (site !== null) focus.pickSite(model.places[site]);
    if (vehicle !== null) focus.pickVehicle(model.vehicles[vehicle]);
    if (trip !== null) focus.pickTrip(model.trips[trip] === focus.trip ? null : model.trips[trip]);
    focus.origin = null;
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") focus.clear();
    const step = event.key === "ArrowRight" ? 1 : event.key === "ArrowLeft" ? -1 : 0;
    if (step === 0 || event.altKey || event.metaKey || event.target === byId("find")) return;
    const shown = model.trips.filter((trip) => focus.shown.has(trip));
    const next = shown[focus.trip ? shown.indexOf(focus.trip) + step : 0];
    if (next) focus.pickTrip(next);
  });
}

function main() {
  const model = new Model(JSON.parse(byId("data").textContent || ""));
  const focus = new Focus(model);
  showSummary(model);
  showSearch(model);
  showTrips(model, focus);
  showTanks(model, focus);
  showSilos(model);
  showBerths(model);
  new Timeline(model, focus);
  new RouteMap(model, focus);
  listenForPicks(model, focus);
  byId("print").onclick = () => window.print();
}

main();
