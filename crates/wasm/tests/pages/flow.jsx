// An editor that the tests drive through `window.editor`. The build says which React Flow `host` and `hook` are.

import { RoutedEdge, useRelayout } from "hook";
import { Handle, ReactFlow, ReactFlowProvider, useEdgesState, useNodesState } from "host";
import "host/dist/style.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";

function Choice({ id }) {
  return (
    <div style={{ width: 120, height: 70, border: "1px solid" }}>
      {id}
      <Handle type="target" position="left" />
      <Handle type="source" position="right" id="yes" style={{ top: 15 }} />
      <Handle type="source" position="right" id="no" style={{ top: 55 }} />
    </div>
  );
}

const [nodeTypes, edgeTypes] = [{ choice: Choice }, { default: RoutedEdge }];

function Editor({ start }) {
  const [nodes, setNodes, onNodesChange] = useNodesState(start.nodes);
  const [edges, setEdges, onEdgesChange] = useEdgesState(start.edges);
  const state = useRelayout(start.options);
  window.editor = { ...state, nodes, edges, setNodes, setEdges };
  window.renders = (window.renders ?? 0) + 1;
  const origin = start.options.nodeOrigin && { nodeOrigin: start.options.nodeOrigin };
  return <ReactFlow {...{ nodes, edges, nodeTypes, edgeTypes, onNodesChange, onEdgesChange, ...origin }} />;
}

window.start = (start) =>
  createRoot(document.getElementById("root")).render(
    <StrictMode>
      <ReactFlowProvider>
        <Editor start={start} />
      </ReactFlowProvider>
    </StrictMode>,
  );
