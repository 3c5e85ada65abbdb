// Runs in the browser: draws a file with its editor's own library, and tells what was drawn.

import { Graph, ModelXmlSerializer } from "@maxgraph/core";
import Viewer from "bpmn-js/lib/Viewer.js";

const box = ({ x, y, width, height }) => ({ x, y, width, height });
const point = ({ x, y }) => ({ x, y });

function stage() {
  document.body.innerHTML = '<div id="stage" style="position: relative; width: 1600px; height: 1000px"></div>';
  return document.body.firstChild;
}

globalThis.bpmn = async (xml) => {
  const viewer = new Viewer({ container: stage() });
  const { warnings } = await viewer.importXML(xml);
  const pages = [];
  for (const diagram of viewer.getDefinitions().diagrams) {
    await viewer.open(diagram);
    const [canvas, registry] = [viewer.get("canvas"), viewer.get("elementRegistry")];
    const all = registry.filter((each) => each.parent && !each.labelTarget);
    const shown = all.filter((each) => canvas.findRoot(each) === canvas.getRootElement() && !each.hidden);
    const isHolder = (each) => /Participant|Lane|Group/.test(each.type) || each.di.isExpanded === true;
    const parent = (each) => each.businessObject.lanes?.at(-1)?.id ?? each.parent.id;
    pages.push({
      svg: (await viewer.saveSVG()).svg,
      shapes: shown
        .filter((each) => !each.waypoints)
        .map((each) => ({
          id: each.id,
          ...box(each),
          isHolder: isHolder(each),
          host: each.host?.id,
          parent: parent(each),
        })),
      links: shown
        .filter((each) => each.waypoints)
        .map((each) => ({ id: each.id, ends: [each.source.id, each.target.id], points: each.waypoints.map(point) })),
    });
  }
  return { warnings: warnings.map((warning) => warning.message), pages };
};

/** The styles that draw.io has by name. Its stencils are not part of maxGraph, so those are drawn as boxes. */
const STYLES = {
  ellipse: { shape: "ellipse", perimeter: "ellipsePerimeter" },
  rhombus: { shape: "rhombus", perimeter: "rhombusPerimeter" },
  swimlane: { shape: "swimlane", startSize: 23, fontStyle: 1 },
  text: { fillColor: "none", strokeColor: "none", align: "left", verticalAlign: "top" },
  edgeLabel: { fillColor: "none", strokeColor: "none", labelBackgroundColor: "#fff" },
  group: { fillColor: "none", strokeColor: "none" },
  line: { shape: "line" },
};

globalThis.drawio = (model) => {
  const graph = new Graph(stage());
  const sheet = graph.getStylesheet();
  Object.assign(sheet.getDefaultVertexStyle(), {
    fillColor: "#fff",
    strokeColor: "#000",
    fontColor: "#000",
    fontSize: 12,
  });
  Object.assign(sheet.getDefaultEdgeStyle(), { strokeColor: "#000", fontColor: "#000", labelBackgroundColor: "#fff" });
  for (const [name, style] of Object.entries(STYLES)) sheet.putCellStyle(name, style);
  graph.options.foldingEnabled = false;
  graph.convertValueToString = ({ value }) => {
    const html = (value?.getAttribute ? value.getAttribute("label") : value) ?? "";
    return new DOMParser().parseFromString(html.replace(/<br>|<\/div>/g, "\n"), "text/html").body.textContent.trim();
  };
  new ModelXmlSerializer(graph.getDataModel()).import(model);
  const states = Object.values(graph.getDataModel().cells).flatMap((cell) => graph.view.getState(cell) ?? []);
  const { x, y, width, height } = graph.getGraphBounds();
  const view = `viewBox="${x - 10} ${y - 10} ${width + 20} ${height + 20}" width="${width + 20}" height="${height + 20}"`;
  const inner = new XMLSerializer().serializeToString(graph.view.getCanvas());
  return {
    svg: `<svg xmlns="http://www.w3.org/2000/svg" ${view}>${inner}</svg>`,
    shapes: states
      .filter(({ cell }) => cell.isVertex() && !cell.parent.isEdge())
      .map(({ cell, ...state }) => ({
        id: cell.id,
        ...box(graph.view.getState(cell)),
        isHolder: cell.children.length > 0 || state.style.shape === "swimlane",
        parent: cell.parent.id,
      })),
    links: states
      .filter(({ cell }) => cell.isEdge())
      .map(({ cell, absolutePoints }) => ({
        id: cell.id,
        ends: [cell.source?.id, cell.target?.id],
        points: absolutePoints.filter(Boolean).map(point),
      })),
  };
};
