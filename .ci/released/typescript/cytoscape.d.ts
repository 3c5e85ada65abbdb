import type cytoscape from "cytoscape";
import type { Options, Report } from "./types.js";
export interface RelayoutOptions extends Options {
    name: "relayout";
    directed?: boolean;
    fit?: boolean;
    padding?: number;
    animate?: boolean;
    animationDuration?: number;
    animationEasing?: string;
    nodeDimensionsIncludeLabels?: boolean;
    ready?: () => void;
    stop?: () => void;
}
export interface RelayoutLayout extends cytoscape.Layouts {
    report?: Report;
}
export default function register(library: typeof cytoscape): void;
