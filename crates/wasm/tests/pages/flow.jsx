// An editor that the tests drive through `window.editor`. The build says which React Flow `host` and `hook` are.

import { RoutedEdge, useRelayout } from "hook";
import {
  Handle,
  ReactFlow,
  ReactFlowProvider,
  useEdgesState,
  useNodesState,
  useReactFlow,
  useUpdateNodeInternals,
} from "host";
import "host/dist/style.css";
import { Activity, createElement, StrictMode, startTransition, useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import { relayoutFlow } from "relayout/react-flow";

function Choice({ id, data }) {
  return (
    <div style={{ width: 120, height: 70, border: "1px solid" }}>
      {id}
      <Handle type="target" position="left" />
      <Handle type="source" position="right" id="yes" style={{ top: 15 }} />
      <Handle type="source" position="right" id="no" style={{ top: 55 }} />
      {data.late && <Handle type="source" position="right" id="late" />}
    </div>
  );
}

function Distant({ id, data }) {
  const [offset, look] = data.isLarge ? [-35, { height: 70, transform: "translateX(-50%)" }] : [-25, {}];
  return (
    <div style={{ width: 120, height: 30, border: "1px solid" }}>
      {id}
      <Handle type="target" position="top" style={{ top: offset, ...look }} />
      <Handle type="source" position="bottom" style={{ bottom: offset, ...look }} />
    </div>
  );
}

/** A node that holds a separate flow. */
function Nest({ data }) {
  return (
    <div style={{ width: 300, height: 200 }}>
      <ReactFlowProvider>
        <ReactFlow id="inner" defaultNodes={data.nodes} defaultEdges={data.edges} />
      </ReactFlowProvider>
    </div>
  );
}

const [nodeTypes, edgeTypes] = [
  { choice: Choice, distant: Distant, nest: Nest, empty: () => null },
  { default: RoutedEdge },
];

/** Each render has props of its own, as it does where they are literals. */
const propsOf = (start) => ({ nodeTypes, edgeTypes, ...structuredClone(start.props) });

function Uncontrolled({ start }) {
  const { setNodes, setEdges } = useReactFlow();
  window.editor = { ...useRelayout(start.options), setNodes, setEdges };
  return <ReactFlow defaultNodes={start.nodes} defaultEdges={start.edges} {...propsOf(start)} />;
}

function Editor({ start }) {
  const [nodes, setNodes, onNodesChange] = useNodesState(start.nodes);
  const [edges, setEdges, onEdgesChange] = useEdgesState(start.edges);
  const state = useRelayout({ ...start.options, labelSize: (edge) => edge.data?.room });
  const [{ getEdges, fitView, updateNodeData }, remeasure] = [useReactFlow(), useUpdateNodeInternals()];
  const [effect, setEffect] = useState();
  useEffect(() => effect?.run(), [effect]);
  const inEffect = (run) => setEffect({ run });
  window.editor = {
    ...state,
    nodes,
    edges,
    setNodes,
    setEdges,
    getEdges,
    fitView,
    remeasure,
    updateNodeData,
    inEffect,
    startTransition,
  };
  window.renders = (window.renders ?? 0) + 1;
  return <ReactFlow {...{ nodes, edges, onNodesChange, onEdgesChange }} {...propsOf(start)} />;
}

/** An editor without the hook. */
function Plain({ start }) {
  const [nodes, setNodes, onNodesChange] = useNodesState(start.nodes);
  window.editor = { nodes, setNodes, relayoutFlow };
  return <ReactFlow {...{ nodes, onNodesChange }} {...propsOf(start)} />;
}

const kindOf = ({ isUncontrolled, isPlain }) => (isUncontrolled ? Uncontrolled : isPlain ? Plain : Editor);

function Tab({ children }) {
  const [mode, setMode] = useState("visible");
  window.setMode = setMode;
  return <Activity mode={mode}>{children}</Activity>;
}

window.start = (start) =>
  createRoot(document.getElementById("root")).render(
    <StrictMode>
      <Tab>
        <ReactFlowProvider>{createElement(kindOf(start), { start })}</ReactFlowProvider>
      </Tab>
    </StrictMode>,
  );
