import cytoscape from "cytoscape";
import relayout from "relayout/cytoscape";

cytoscape.use(relayout);
window.start = (options) => {
  window.cy = cytoscape({ container: document.getElementById("root"), layout: { name: "preset" }, ...options });
};
window.lay = async (options) => {
  const layout = window.cy.layout({ name: "relayout", ...options });
  await layout.run().promiseOn("layoutstop");
  return layout.report;
};
