// Compiled, never run: the installed package can stand in for the declarations of the last release, beside this file.
// A release makes those with `npx tsc --noCheck --emitDeclarationOnly --removeComments` in crates/wasm.

import type * as Now from "relayout";
import type * as NowCytoscape from "relayout/cytoscape";
import type * as NowFlow from "relayout/react-flow";
import type * as WasCytoscape from "./cytoscape.js";
import type * as Was from "./index.js";
import type * as WasFlow from "./react-flow.js";

type Fits<From extends To, To> = [From, To];
// What a program passes in is still taken, and what it gets back still has all that it had. Since an object fits a
// type that lacks one of its optional members, the names of the members are compared as well.
type Named<Old, New> = keyof Old extends keyof New ? true : false;
type Input<Old, New> = [Old] extends [New] ? Named<Old, New> : false;
type Output<Old, New> = [New] extends [Old] ? Named<Old, New> : false;
type Holds<Fact extends true> = Fact;

export type Functions = [
  Fits<typeof Now, typeof Was>,
  Fits<typeof NowCytoscape, typeof WasCytoscape>,
  Fits<typeof NowFlow, typeof WasFlow>,
];

export type Inputs = [
  Holds<Input<Was.Id, Now.Id>>,
  Holds<Input<Was.Point, Now.Point>>,
  Holds<Input<Was.Size, Now.Size>>,
  Holds<Input<Was.GraphNode, Now.GraphNode>>,
  Holds<Input<Was.GraphEdge, Now.GraphEdge>>,
  Holds<Input<Was.Graph, Now.Graph>>,
  Holds<Input<Was.Options, Now.Options>>,
  Holds<Input<Was.RedrawOptions, Now.RedrawOptions>>,
  Holds<Input<Was.Edit, Now.Edit>>,
  Holds<Input<Was.MeasureOptions, Now.MeasureOptions>>,
  Holds<Input<WasCytoscape.RelayoutOptions, NowCytoscape.RelayoutOptions>>,
  Holds<Input<WasFlow.FlowNode, NowFlow.FlowNode>>,
  Holds<Input<WasFlow.FlowEdge, NowFlow.FlowEdge>>,
  Holds<Input<WasFlow.FlowOptions, NowFlow.FlowOptions>>,
];

export type Outputs = [
  Holds<Output<Was.Point, Now.Point>>,
  Holds<Output<Was.Size, Now.Size>>,
  Holds<Output<Was.Drawing, Now.Drawing>>,
  Holds<Output<Was.Report, Now.Report>>,
  Holds<Output<Was.LiveLayout, Now.LiveLayout>>,
  Holds<Output<Was.Change, Now.Change>>,
  Holds<Output<Was.Frame, Now.Frame>>,
  Holds<Output<Was.Transition, Now.Transition>>,
  Holds<Output<Was.Measurements, Now.Measurements>>,
  Holds<Output<WasCytoscape.RelayoutLayout, NowCytoscape.RelayoutLayout>>,
];

// @ts-expect-error: a member that is gone
export type Gone = Holds<Input<Was.Options, Omit<Was.Options, "gap">>>;
// @ts-expect-error: a value that is no longer taken
export type Narrower = Holds<Input<Was.Options, Was.Options & { scope?: "all" }>>;
// @ts-expect-error: a result that lacks something
export type Poorer = Holds<Output<Was.Report, Omit<Was.Report, "kept">>>;
